using System.Net;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Access;

namespace ApacheConf.Directives;

// The clients and the users that a Require is about.
public sealed partial class RequireRule : IReachable
{
    /// <summary>Stands for a user whom no line names.</summary>
    internal const string AnyUser = "someone";

    private static readonly IPAddress LastLoopback = IPAddress.Parse("127.255.255.254");

    Clue IReachable.ClueIn(HostContent host) => Provider switch
    {
        "ip" => VariableClues.OfClients(Subnets),
        "local" => Clue.Of([new Tweak.Client(IPAddress.Loopback), new Tweak.Client(LastLoopback)]),
        "method" => VariableClues.OfMethods(Values),
        "expr" => host.Expressions.Of(Condition),
        "user" => OfUsers(Values),
        "group" => OfUsers(Words.SelectMany(group => MembersOf(group, host).Take(HostContent.MaxNames))),
        "valid-user" => OfUsers([]),
        _ => Clue.None,
    };

    /// <summary>All the users that it names. A rule such as <c>valid-user</c> or <c>ldap-group</c> gives <see cref="AnyUser"/>.</summary>
    internal IEnumerable<string> UsersIn(HostContent host) => Provider switch
    {
        "all" or "env" or "method" or "ip" or "local" or "host" or "forward-dns" or "ssl" or "ssl-verify-client" => [],
        "expr" => host.Expressions.Of(Condition).Meets.SelectMany(tweak => tweak.Steps()).OfType<Tweak.User>().Select(user => user.Value),
        "user" => Values,
        "group" => Words.SelectMany(group => MembersOf(group, host)).DefaultIfEmpty(AnyUser),
        _ => [AnyUser],
    };

    private static Clue OfUsers(IEnumerable<string> names) => Clue.Of(names.Select(name => new Tweak.User(name)), [new Tweak.User(AnyUser)]);

    private static IEnumerable<string> MembersOf(ByteString groupName, HostContent host) =>
        from line in host.LinesNamed("AuthGroupFile").DistinctBy(line => line.Value)
        from member in host.Read(line, text => new GroupFile(text))?.MembersOf(groupName) ?? []
        select member.ToString();
}

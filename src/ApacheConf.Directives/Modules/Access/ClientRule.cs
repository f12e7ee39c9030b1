using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>An <c>Allow</c> or a <c>Deny</c>. It names a client if any of its parts does.</summary>
public sealed class ClientRule : IDirectiveValue, IHasSynonyms, IReachable
{
    private ClientRule(Line line, List<(ByteString, Subnet?)> clients) =>
        (Source, IsAllow, Methods, Clients) = (line.Directive, line.Is("Allow"), line.Methods, clients);

    /// <summary>Whether it is an <c>Allow</c>.</summary>
    public bool IsAllow { get; }

    /// <summary>Whether it has the word <c>all</c>.</summary>
    public bool IsForAll => Clients.Any(client => client.Word.Is("all"));

    /// <summary>Its addresses and networks.</summary>
    public IReadOnlyList<Subnet> Subnets => [.. Clients.Select(client => client.Subnet).OfType<Subnet>()];

    /// <summary>Its host names and domains.</summary>
    public IReadOnlyList<string> HostNames =>
        [.. Clients.Where(client => client.Subnet is null && !client.Word.Is("all") && !IsVariable(client.Word)).Select(client => client.Word.ToString())];

    /// <summary>Each <c>env=NAME</c> and <c>env=!NAME</c>.</summary>
    public IReadOnlyList<LineCondition> Conditions =>
        [.. Clients.Select(client => client.Word).Where(IsVariable).Select(LineCondition.OfVariable)];

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    (string Name, string[] Words) IHasSynonyms.PlainSpelling =>
        (Source.Name.Lower(), ["from", .. Clients.Select(client => client.Subnet?.ToString() ?? client.Word.Lower().ToString())]);

    internal MethodLimit Methods { get; }

    /// <summary>The words after <c>from</c>, each with its network where it is one.</summary>
    internal IReadOnlyList<(ByteString Word, Subnet? Subnet)> Clients { get; }

    /// <inheritdoc cref="Requirement.Covers"/>
    public bool Covers(string method) => Methods.Covers(method);

    /// <summary>Returns the line.</summary>
    public override string ToString() => Source.ToString();

    Clue IReachable.ClueIn(HostContent host) => VariableClues.OfClients(Subnets);

    internal static ClientRule? Parse(Line line)
    {
        if (!line[0].Is("from"))
        {
            line.Refuse("the first word must be 'from'", 0);
            return null;
        }

        List<(ByteString, Subnet?)> clients = [];
        for (int i = 1; i < line.Count && line[i] != "" && !line.IsFaulty; i++)
        {
            ByteString word = line.Bytes(i);
            bool isVariable = IsVariable(word);
            Subnet? subnet = isVariable ? null : Subnet.Parse(word.ToString());
            clients.Add((word, subnet));
            if (!isVariable && word.Contains('#'))
            {
                line.Refuse("a comment must have a line of its own", i);
            }
            else if (!isVariable && subnet is null && (word.Contains('/') || Subnet.LooksLikeAddress(word.ToString())))
            {
                line.Refuse("this is not a network such as 192.0.2.0/24", i);
            }
        }

        return new ClientRule(line, clients);
    }

    /// <summary>The first of the rules that names the client, or null. A sure match ends all doubt.</summary>
    internal static ClientRule? FirstMatch(Request request, IEnumerable<ClientRule> rules)
    {
        Doubts doubts = request.Exchange.Doubts;
        int start = doubts.Mark;
        foreach (ClientRule rule in rules.Where(rule => rule.Covers(request.Method)))
        {
            foreach ((ByteString word, Subnet? subnet) in rule.Clients)
            {
                int mark = doubts.Mark;
                if (rule.Names(request, word, subnet) && mark == doubts.Mark)
                {
                    doubts.TakeSince(start);
                    return rule;
                }
            }
        }

        return null;
    }

    private static bool IsVariable(ByteString word) => word.BeginsInAnyCase("env=");

    private bool Names(Request request, ByteString word, Subnet? subnet)
    {
        if (subnet is not null)
        {
            return subnet.Contains(request.Client);
        }

        return IsVariable(word)
            ? LineCondition.OfVariable(word).Holds(request, Source)
            : word.Is("all") || ClientNames.Match(request, Source, [word]);
    }
}

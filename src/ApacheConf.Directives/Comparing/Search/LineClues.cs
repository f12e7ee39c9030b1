using System.Net;
using ApacheConf.Catalog;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Headers;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Modules.SetEnvIf;
using ApacheConf.Directives.Modules.Wsgi;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Comparing.Search;

/// <summary>Gives the clue of each line that one host of one side reads.</summary>
internal sealed class LineClues
{
    // Stands for a user whom no line names.
    private const string AnyUser = "someone";
    private const int MaxMembers = 10;

    private static readonly string[] UsualMethods = ["GET", "POST", "PUT", "DELETE"];
    private static readonly IPAddress LastLoopback = IPAddress.Parse("127.255.255.254");

    private readonly SearchedSide _side;
    private readonly PathClues _paths;
    private readonly VariableClues _variables;
    private readonly ExpressionClues _expressions;
    private readonly Dictionary<string, ByteString> _urlOfHtaccess = [];
    private readonly Dictionary<Directive, Clue> _known = [];

    public LineClues(SearchedSide side, VirtualHost host)
    {
        _side = side;
        SiteHtaccessFile[] files = [.. side.Side.HtaccessFiles.Of(host)];
        Array.ForEach(files, found => _urlOfHtaccess[found.File.Root.Location.File] = found.UrlPath);
        Folders = [.. side.Side.HtaccessFiles.FoldersOf(host)];
        Pages = [.. Folders.Concat(side.LoneFolder).SelectMany(side.Pages.In).Distinct()];
        _paths = new PathClues(Folders, Pages);
        _variables = new VariableClues(_paths);
        _expressions = new ExpressionClues(_variables);
        Lines = (host.IsMainServer ? [] : host.Section.Descendants())
            .Concat(files.SelectMany(found => found.File.Root.Descendants().Prepend(found.File.Root)))
            .Concat(side.MainLines);
    }

    /// <summary>The folders that the host serves.</summary>
    public IReadOnlyList<ServedFolder> Folders { get; }

    /// <summary>The URL paths of some of the host's files.</summary>
    public IReadOnlyList<ByteString> Pages { get; }

    /// <summary>The host's own lines, those of its .htaccess files, and the main server's.</summary>
    public IEnumerable<Directive> Lines { get; }

    private IReadOnlyList<Setting<ByteString>> GroupFiles => field ??=
    [
        .. Lines.Where(line => line.Is("AuthGroupFile")).Select(_side.TypedLines.ValueOf)
            .OfType<Setting<ByteString>>().DistinctBy(file => file.Value),
    ];

    /// <summary>The clues of what must hold for a line to act: its sections, itself, a rule's conditions.</summary>
    public IEnumerable<Clue> Needs(Directive line)
    {
        IEnumerable<Directive> own = _side.TypedLines.ValueOf(line) is RewriteRule rule
            ? [rule.Source, .. rule.Conditions.Select(condition => condition.Source)]
            : [line];
        return line.Ancestors().Reverse().Concat(own).Select(Of);
    }

    public Clue Of(Directive line)
    {
        if (!_known.TryGetValue(line, out Clue? clue))
        {
            clue = _known[line] = Find(line);
        }

        return clue;
    }

    /// <summary>The users whom some <c>Require</c> lines may let in, however many those are.</summary>
    public IEnumerable<string> UsersLetInBy(IEnumerable<Directive> lines)
    {
        ILookup<bool, RequireLine> byNegation =
            lines.Select(_side.TypedLines.ValueOf).OfType<RequireLine>().ToLookup(rule => rule.IsNegated);
        IEnumerable<string> shutOut = byNegation[true].SelectMany(UsersOf).Where(user => user != AnyUser);
        return byNegation[false].SelectMany(UsersOf).Except(shutOut);
    }

    private static Clue OfClients(IEnumerable<Expressions.Subnet?> subnets) => Clue.Of(
        subnets.OfType<Expressions.Subnet>().SelectMany(VariableClues.Clients),
        [new Tweak.Client(null)]);

    private static Clue OfHosts(IEnumerable<string> names) =>
        Clue.Of(names.Where(Origin.IsName).Select(name => new Tweak.Host(name)));

    private static Clue OfUsers(IEnumerable<ByteString> names) =>
        Clue.Of(names.Select(name => new Tweak.User(name.ToString())), [new Tweak.User(AnyUser)]);

    // A wildcard also takes dots, and names that no other alias has.
    private static string Deeper(string alias) => alias.Replace("*", "any.other");

    private static Clue OfMethods(IEnumerable<string> methods) =>
        Clue.Of(VariableClues.Methods(methods), VariableClues.Methods(UsualMethods.Except(methods)));

    private static string[] VariablesIn(RewriteTemplate template) =>
    [
        .. template.Parts.Select(part => part switch
        {
            TemplatePart.Variable variable when variable.Name.BeginsInAnyCase("HTTP:") =>
                "HTTP:" + variable.Name["HTTP:".Length..],
            TemplatePart.Variable variable => variable.Name,
            TemplatePart.Group => VariableClues.Backreference,
            _ => null,
        }).OfType<string>(),
    ];

    private Clue Find(Directive line) => _side.TypedLines.ValueOf(line) switch
    {
        SectionPattern section => _paths.OfSection(section),
        Branch branch => _expressions.Of(branch.Condition),
        RewriteRule rule when rule.Source == line => Of(rule),
        RewriteRule rule => Of(rule.Conditions.First(condition => condition.Source == line)),
        RewriteMap map => Clue.Of(_side.KeysOf(map).Select(Tweak.Fill.Of), _side.KeysOf(map).Select(Tweak.Path.Of)),
        AliasRule { IsForWholeSection: false } alias => OfMapping(alias.Pattern, alias.Regex),
        ProxyRule { IsForWholeSection: false } proxy => OfMapping(proxy.Pattern, proxy.Regex),
        WsgiAlias alias => OfMapping(alias.Pattern, alias.Regex),
        Setting<ByteString> file when line.Is("JkMountFile") =>
            Clue.Of(_side.MountsIn(file).Select(PathClues.TextFor).Select(Tweak.Path.Of)),
        Setting<int> limit when line.Is("LimitRequestLine") => LimitClues.OfLine(limit.Value),
        Setting<int> limit when line.Is("LimitRequestFieldSize") => LimitClues.OfHeaderSize(limit.Value),
        Setting<int> limit when line.Is("LimitRequestFields") => LimitClues.OfHeaderCount(limit.Value),
        HeaderRule header => Of(header),
        VariableRule rule => Of(rule),
        ClientRule rule => OfClients(rule.Clients.Select(client => client.Subnet)),
        RequireLine rule => Of(rule),
        _ => OfWords(line),
    };

    private Clue OfMapping(ByteString prefix, PcrePattern? regex) =>
        regex is null ? _paths.OfPrefix(prefix) : _paths.OfUrlPattern(regex, "");

    private Clue Of(RewriteRule rule)
    {
        Clue pattern = _paths.OfUrlPattern(rule.Regex, FolderOf(rule.Source)).NegatedIf(rule.IsNegated);
        string[] used = [.. VariablesIn(rule.Output).Where(name => name.Begins("HTTP"))];
        return pattern with { Misses = [.. pattern.Misses, .. _variables.Among(used, []).Misses] };
    }

    // What is taken off the path before a rule sees it.
    private ByteString FolderOf(Directive rule)
    {
        Directive outer = rule.Ancestors()
            .First(section => section.Parent is null || section.Name.BeginsInAnyCase("Directory"));
        if (_side.TypedLines.ValueOf(outer) is SectionPattern directory)
        {
            return _paths.UrlOf(directory) ?? "/";
        }

        return outer.View.Owner.IsHtaccess ? UrlOfHtaccess(outer) : "";
    }

    private ByteString UrlOfHtaccess(Directive root) => _urlOfHtaccess.GetValueOrDefault(root.Location.File, "/");

    private Clue Of(RewriteCondition condition)
    {
        string[] names = VariablesIn(condition.Input);
        Clue clue = condition.Test switch
        {
            ConditionTest.Regex test => _variables.Matching(names, test.Pattern),
            ConditionTest.Expression test => _expressions.Of(test.Condition),
            ConditionTest.Text test => Sorted([test.Other, test.Other + "z", "0"], test.Accepts),
            ConditionTest.Integer test => Sorted(ExpressionClues.Around(test.Other), test.Accepts),
            _ => Clue.None,
        };
        return clue.NegatedIf(condition.Test.IsNegated);

        Clue Sorted(ByteString[] texts, Func<ByteString, bool> accepts) =>
            _variables.Among(names, texts.Where(accepts), texts.Where(text => !accepts(text)));
    }

    private Clue Of(HeaderRule header)
    {
        IEnumerable<ByteString> names = header switch
        {
            { Action: HeaderAction.Echo, Pattern: { } pattern } => PatternExamples.Of(pattern).Take(2),
            { Table: HeaderTable.Request } => [header.Name],
            _ => [],
        };
        IEnumerable<ByteString> values = header.Action == HeaderAction.Echo || header.Pattern is null
            ? ["other"]
            : PatternExamples.Of(header.Pattern).Take(2);
        IEnumerable<Tweak> sent = names.Where(name => !name.Is("Host"))
            .SelectMany(name => values.SelectMany(value => VariableClues.Header(name.ToString(), value)));
        return _expressions.Of(header.Condition?.Expression).And(Clue.Of(sent));
    }

    private Clue Of(VariableRule rule)
    {
        if (rule.Pattern is null)
        {
            return _expressions.Of(rule.Condition);
        }

        ByteString attribute = rule.AttributePattern is null
            ? rule.Attribute!
            : PatternExamples.Of(rule.AttributePattern).FirstOrDefault("");
        bool isFact = attribute.Upper().ToString() is "REMOTE_ADDR" or "REMOTE_HOST" or "REQUEST_URI"
            or "REQUEST_METHOD" or "SERVER_ADDR" or "REQUEST_PROTOCOL";
        return _variables.Matching([(isFact ? attribute.Upper() : "HTTP:" + attribute).ToString()], rule.Pattern);
    }

    private Clue Of(RequireLine rule) => rule.Provider switch
    {
        "ip" => OfClients(rule.Subnets),
        "local" => Clue.Of([new Tweak.Client(IPAddress.Loopback), new Tweak.Client(LastLoopback)]),
        "method" => OfMethods(rule.Values.Select(method => method.ToString())),
        "expr" => _expressions.Of(rule.Condition),
        "user" => OfUsers(rule.Values),
        "group" => OfUsers(rule.Values.SelectMany(group => MembersOf(group).Take(MaxMembers))),
        "valid-user" => OfUsers([]),
        _ => Clue.None,
    };

    // Any other kind of rule, such as valid-user or ldap-group, wants a login and names no user.
    private IEnumerable<string> UsersOf(RequireLine rule) => rule.Provider switch
    {
        "all" or "env" or "method" or "ip" or "local" or "host" or "forward-dns" or "ssl" or "ssl-verify-client" => [],
        "expr" => Of(rule).Meets.SelectMany(tweak => tweak.Steps()).OfType<Tweak.User>().Select(user => user.Value),
        "user" => rule.Values.Select(name => name.ToString()),
        "group" => rule.Values.SelectMany(MembersOf).Select(name => name.ToString()).DefaultIfEmpty(AnyUser),
        _ => [AnyUser],
    };

    private IEnumerable<ByteString> MembersOf(ByteString group) => GroupFiles.SelectMany(file => _side.MembersIn(file, group));

    // For the lines whose words are plain enough as they stand.
    private Clue OfWords(Directive line)
    {
        if (line.Parent is null)
        {
            return line.View.Owner.IsHtaccess ? _paths.OfPrefix(UrlOfHtaccess(line)) : Clue.None;
        }

        string[] words = [.. line.Arguments];
        return (line.Name.Lower(), words) switch
        {
            ("limit" or "allowmethods", _) => OfMethods(words),
            ("limitexcept", _) => OfMethods(words).NegatedIf(true),
            ("script", [var method, ..]) => OfMethods([method]),
            ("traceenable", _) => OfMethods(["TRACE"]),
            ("serveralias", _) => OfHosts(words.Concat(words.Select(Deeper)).Select(Origin.NameFor)),
            ("virtualdocumentroot", [var format]) => OfHosts(_side.HostsBelow(format.ToString())),
            ("remoteipheader", [var header]) => OfForwarding(header),
            ("remoteiptrustedproxy" or "remoteipinternalproxy", _) => OfClients(words.Select(Expressions.Subnet.Parse)),
            ("userdir", _) => _paths.OfPrefix($"/~{Tweak.Filler}/"),
            ("addoutputfilterbytype" or "setoutputfilter" or "addoutputfilter", _) =>
                Clue.Of(VariableClues.Header("Accept-Encoding", "gzip, br")),
            ("jkstripsession", [_, var name]) => Clue.Of([new Tweak.Suffix(name + "=1")]),
            ("jkstripsession", _) => Clue.Of([new Tweak.Suffix(";jsessionid=1")]),
            ("jkoptions", _) => Clue.Of([new Tweak.Fill("a%25b")]),
            ("addlanguage", [var language, ..]) => Clue.Of(VariableClues.Header("Accept-Language", language)),
            _ when KindTable.Find(line.Name).Key == KeyRule.Extensions =>
                _paths.OfExtensions(DirectiveUse.Of(line).Parts),
            _ => OfUrlPathIn(line, words),
        };
    }

    // The header counts only from a trusted proxy, and neither alone takes a new way through the lines.
    private Clue OfForwarding(string header)
    {
        IEnumerable<Tweak> proxies = Lines
            .Where(line => line.Is("RemoteIPTrustedProxy") || line.Is("RemoteIPInternalProxy"))
            .SelectMany(line => Of(line).Meets);
        return Clue.Of(VariableClues.Header(header, VariableClues.ForwardedClient)).And(Clue.Of(proxies));
    }

    // As in JkMount and ServerPath.
    private Clue OfUrlPathIn(Directive line, string[] words) =>
        words is [['/', ..] first, ..] && !line.IsPath(0) && Answers.ChangedLines.CanAct(line)
            ? _paths.OfPrefix(PathClues.TextFor(first.Cut('|').Before))
            : Clue.None;
}

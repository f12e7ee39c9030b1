using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>The access lines of one section, and what each kind of them says by itself. For one thread.</summary>
internal sealed class SectionRules(MergedSettings settings)
{
    private readonly Dictionary<ClientRule, AccessTerm> _terms = [];

    public static string[] OldNames { get; } = ["Order", "Allow", "Deny", "Satisfy"];

    /// <summary>The lines that a <c>Require</c> in an inner section replaces.</summary>
    public static string[] NewNames { get; } = ["Require", "AuthMerging", .. SectionKinds.RequireGroups];

    public static string[] Names { get; } = [.. OldNames, .. NewNames];

    public IReadOnlyList<Directive> OldLines => field ??= settings.Layer!.AllOf(OldNames);

    /// <summary>A group counts as one line.</summary>
    public IReadOnlyList<Directive> NewLines => field ??= settings.Layer!.AllOf(NewNames);

    /// <summary>Both kinds, in the order of the file.</summary>
    public IReadOnlyList<Directive> Lines => field ??= settings.Layer!.AllOf(Names);

    public bool HasRequire => settings.HasRequire;

    /// <summary>Whether it has an <c>Order</c>, an <c>Allow</c> or a <c>Deny</c>.</summary>
    public bool HasClientRules => settings.OldAccess?.HasClientRules == true;

    public AuthMerging? Merging => AuthzModule.Instance.In(settings).Merging;

    /// <summary>Whether its <c>AuthType</c> names a kind of login; null where it has none.</summary>
    public bool? HasLoginType => AuthnModule.Instance.In(settings).Type is { } type ? !type.Source.Arguments[0].Is("None") : null;

    /// <summary>The first old line that httpd refuses, or that stands in a group of new ones.</summary>
    public Directive? Malformed => Lines.FirstOrDefault(TypedValues.IsMalformed)
        ?? NewLines.SelectMany(line => line.FindDown(OldNames)).FirstOrDefault();

    /// <summary>The first old line with a variable that has no known value, or that a new line could not keep.</summary>
    public Directive? WithAwkwardVariable => OldLines.FirstOrDefault(line => line.Arguments.Any(UnknownVariables.AreIn))
        ?? settings.ClientRules.FirstOrDefault(LineTerms.WouldLoseVariable)?.Source;

    /// <summary>The networks that its lines name.</summary>
    public IEnumerable<Subnet> Subnets =>
        settings.ClientRules.SelectMany(rule => rule.Subnets).Concat(settings.RequireRules.SelectMany(rule => rule.Subnets));

    public static bool IsOld(Directive line) => Array.Exists(OldNames, line.Is);

    /// <summary>Whether an .htaccess file with these overrides may have <c>Require</c>.</summary>
    public static bool MayRequire(OverrideRules rules) =>
        rules.Classes.HasFlag(OverrideClasses.AuthConfig) || rules.Listed.Any(name => name.Is("Require"));

    /// <summary>Whether text that has not been read as directives has an old line.</summary>
    public static bool HasOldLine(string text) => text.Split('\n').Any(line => OldNames.Any(line.Trim().Split(' ', '\t')[0].Is));

    /// <summary>Whether a line names somebody, unlike <c>Order</c>, <c>Allow from all</c> or <c>Require all denied</c>.</summary>
    public static bool NamesSomebody(Directive line) =>
        line.Parsed<object>() is ClientRule { IsForAll: false } or RequireRule { Provider: not "all" } or RequirementGroup;

    /// <summary>
    /// The name that httpd 2.4 has for the kind of a 2.2 <c>Require</c>; null where it is the same, or this is another line.
    /// 2.2 took these names in any case, and looked for a group in a database too.
    /// </summary>
    public static string? ProviderOn24(Directive line)
    {
        if (!line.Is("Require") || line.Arguments is not [var typed, ..] || typed.Lower() is not ("valid-user" or "user" or "group"))
        {
            return null;
        }

        bool isInDatabase = typed.Is("group") && line.FindSiblingsAndUp("AuthDBMGroupFile").Any() && !line.FindSiblingsAndUp("AuthGroupFile").Any();
        string provider = isInDatabase ? "dbm-group" : typed.Lower();
        return provider == typed ? null : provider;
    }

    /// <summary>
    /// For <c>Deny from 10.1 # spam</c>, the same with the remark on a line above; null for any other line. httpd 2.2 took
    /// such words for host names, so a remark that could name a client has to be looked at.
    /// </summary>
    public static string? WithRemarkAbove(Directive line)
    {
        string[] remark = [.. line.Arguments.SkipWhile(word => !word.StartsWith('#'))];
        bool namesClient = Array.Exists(remark, word =>
            word.Is("all") || word.Is("localhost") || word.TrimEnd('.').AsSpan().ContainsAny(".=:/") || Subnet.Parse(word) is not null);
        if (!(line.Is("Allow") || line.Is("Deny")) || remark.Length == 0 || line.Arguments.Count - remark.Length < 2 || namesClient)
        {
            return null;
        }

        string text = NestedText.Of(line);
        int start = text.IndexOf('#', StringComparison.Ordinal);
        return $"{text[start..]}\n{text[..start].TrimEnd()}";
    }

    /// <summary>Whom <c>Order</c>, <c>Allow</c> and <c>Deny</c> let in.</summary>
    public AccessTerm Clients(string method)
    {
        if (settings.OldAccess?.OrderFor(method) is not { } order)
        {
            return AccessTerm.Granted;
        }

        AccessTerm allowed = AccessTerm.Any(order.Allows.Where(rule => rule.Covers(method)).Select(TermOf));
        AccessTerm notDenied = AccessTerm.All(order.Denies.Where(rule => rule.Covers(method)).Select(TermOf));
        return (order.AllowsByDefault ? AccessTerm.Any(allowed, notDenied) : AccessTerm.All(allowed, notDenied)).AsBlock();
    }

    /// <summary>Whom the <c>Require</c> lines let in; null where none counts for the method.</summary>
    public AccessTerm? Required(string method) =>
        settings.RequireTree is { } tree && Requirements.Narrowed(tree, method) is { } rules ? LineTerms.Of(rules).AsBlock() : null;

    /// <summary>Null where no <c>Satisfy</c> counts for the method.</summary>
    public bool? SatisfiesAny(string method) => settings.OldAccess?.SatisfyFor(method)?.IsAny;

    private AccessTerm TermOf(ClientRule rule) => _terms.TryGetValue(rule, out AccessTerm? term) ? term : _terms[rule] = LineTerms.Of(rule);
}

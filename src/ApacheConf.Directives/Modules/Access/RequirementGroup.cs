using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>How many members of a <see cref="RequirementGroup"/> must hold.</summary>
public enum RequirementGroupKind
{
    /// <summary>Every member.</summary>
    All,

    /// <summary>At least one.</summary>
    Any,

    /// <summary>None. Such a group can deny a request, but never grants it.</summary>
    None,
}

/// <summary>
/// <c>&lt;RequireAll&gt;</c>, <c>&lt;RequireAny&gt;</c> or <c>&lt;RequireNone&gt;</c>. In <see cref="RequestScope.Access"/>,
/// also the groups that httpd implies: for the lines of one section, for <c>AuthMerging</c>, for <c>Satisfy</c> and for rounds.
/// </summary>
public sealed class RequirementGroup : Requirement
{
    private const string Indent = "    ";

    private readonly List<Requirement> _members;

    internal RequirementGroup(Directive source, RequirementGroupKind kind, params IEnumerable<Requirement> members)
        : base(source) =>
        (Kind, _members) = (kind, [.. members]);

    /// <summary>How many members must hold.</summary>
    public RequirementGroupKind Kind { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<Requirement> Members => field ??= _members.AsReadOnly();

    internal override bool IsNegative => Kind == RequirementGroupKind.None;

    /// <summary>Whether its members are the trees of a request's rounds.</summary>
    internal bool IsOfRounds { get; init; }

    private bool NeedsAll => Kind == RequirementGroupKind.All;

    /// <inheritdoc/>
    public override bool Covers(string method) => _members.Exists(member => member.Covers(method));

    /// <summary>Returns the rules, each on a line.</summary>
    public override string ToString() => this switch
    {
        { IsImplied: false } => Source.ToString(),
        { IsOfRounds: true } => string.Join("\n# And after an internal redirect:\n", Members),
        { Members: [OrderRule old, var rest] } => $"{old}\n{rest}{(NeedsAll ? "" : "\nSatisfy Any")}",
        _ => $"<Require{Kind}>\n{Indent}{string.Join('\n', Members).Replace("\n", "\n" + Indent, StringComparison.Ordinal)}\n</Require{Kind}>",
    };

    internal static RequirementGroup Parse(Line line)
    {
        if (line.Count > 0)
        {
            line.RefuseCount("no arguments");
        }
        else if (!line.Directive.FindDown("Require").Any())
        {
            line.Refuse("it holds no Require");
        }
        else if (line.Is("RequireNone"))
        {
            CheckNegation(line);
        }

        return new RequirementGroup(line.Directive, Enum.Parse<RequirementGroupKind>(line.Definition.Name["Require".Length..]));
    }

    internal static void CheckNegation(Line line)
    {
        if (Around(line.Directive)?.Is("RequireAll") != true && !line.Place.IsOpaque)
        {
            line.Refuse("a negative rule can grant nothing by itself; put it into <RequireAll>, beside a positive one");
        }
    }

    /// <summary>The innermost group's section around a rule, or null.</summary>
    internal static Directive? Around(Directive rule) => rule.Ancestors().FirstOrDefault(SectionKinds.IsRequireGroup);

    /// <summary>Only for the time in which its section is read.</summary>
    internal void Add(Requirement member) => _members.Add(member);

    private protected override AuthzStatus Test(Request request)
    {
        Doubts doubts = request.Exchange.Doubts;
        int start = doubts.Mark;
        AuthzStatus decisive = NeedsAll ? AuthzStatus.Denied : AuthzStatus.Granted;
        AuthzStatus result = AuthzStatus.Neutral;
        foreach (Requirement member in _members)
        {
            int mark = doubts.Mark;
            AuthzStatus status = member.Judge(request, NeedsAll);
            if (status == decisive && mark == doubts.Mark)
            {
                // A rule that surely decides the group makes the doubts about earlier ones harmless.
                doubts.TakeSince(start);
                return status;
            }

            if (status == AuthzStatus.Failed)
            {
                return status;
            }

            if (result != decisive && (status == decisive || status == AuthzStatus.NeedsUser || result == AuthzStatus.Neutral))
            {
                result = status;
            }
        }

        return result;
    }
}

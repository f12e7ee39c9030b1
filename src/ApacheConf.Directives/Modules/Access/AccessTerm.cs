namespace ApacheConf.Directives.Modules.Access;

internal enum AccessTermKind
{
    Granted,
    Denied,

    /// <summary>httpd 2.4 answers 500, as for an <c>AuthType</c> with no <c>Require</c>. No line can say this.</summary>
    Fault,

    /// <summary>One <c>Require</c>, or a group that is taken as it is written.</summary>
    Line,
    All,
    Any,
}

/// <summary>
/// Who gets in, for one method, as a formula that can be written with <c>Require</c>. <c>Deny from all</c>,
/// <c>Allow from 10.1</c> and <c>Require valid-user</c> give "ip 10.1 and valid-user". Immutable.
/// </summary>
/// <remarks>
/// Formulas are compared without knowing what their tests mean, so host names and databases are no obstacle. Two that
/// have the same <see cref="Meaning"/> answer every request alike. Two that differ in it may still do so.
/// </remarks>
internal sealed class AccessTerm
{
    // Joining two lists multiplies their lengths, so a longer one is compared as a whole.
    private const int MaxTestsCompared = 12;

    private AccessTerm(AccessTermKind kind) => Kind = kind;

    public static AccessTerm Granted { get; } = Constant(grants: true, source: null);

    public static AccessTerm Fault { get; } = new(AccessTermKind.Fault) { Ways = [["fault"]] };

    public AccessTermKind Kind { get; }

    /// <summary>The line or group from which a constant or a line was made.</summary>
    public Directive? Source { get; private init; }

    /// <summary>For a constant or a line: its text in httpd 2.4's syntax.</summary>
    public string Text { get; private init; } = "";

    /// <summary>Whether it is a <c>Require not</c>, which may only stand in <c>&lt;RequireAll&gt;</c> beside a positive rule.</summary>
    public bool IsNegated { get; private init; }

    public IReadOnlyList<AccessTerm> Members { get; private init; } = [];

    /// <summary>Whether <see cref="Fault"/> is part of it, so that it cannot be written.</summary>
    public bool HasFault => Leaves.Contains(Fault);

    public string Meaning => field ??= string.Join("\n\n", Ways.Select(way => $"({string.Join('\n', way)})").Order(StringComparer.Ordinal));

    /// <summary>The constants and lines, in their order.</summary>
    public IEnumerable<AccessTerm> Leaves => Members.Count == 0 ? [this] : Members.SelectMany(member => member.Leaves);

    // The ways to get in. Each is a sorted list of tests that must all hold, and none includes another.
    private string[][] Ways { get => field ??= WaysOfGroup(); init; }

    public static AccessTerm Constant(bool grants, Directive? source) => new(grants ? AccessTermKind.Granted : AccessTermKind.Denied)
    {
        Source = source,
        Text = grants ? "Require all granted" : "Require all denied",
        Ways = grants ? [[]] : [],
    };

    /// <param name="text">The line as it will be written.</param>
    /// <param name="source">Where it comes from.</param>
    /// <param name="tests">What it tests, such as "ip 10.1.0.0/16". One must hold, or for a negated line none.</param>
    /// <param name="isNegated">Whether it is a <c>Require not</c>.</param>
    /// <param name="implied">A test that holds wherever the line does, as "valid-user" for <c>Require user</c>.</param>
    public static AccessTerm Line(string text, Directive source, string[] tests, bool isNegated = false, string? implied = null)
    {
        tests = tests.Length > MaxTestsCompared ? [string.Join(' ', tests)] : tests;
        IEnumerable<IEnumerable<string>> ways = isNegated
            ? [tests.Select(test => $"not {test}")]
            : tests.Select(test => new[] { test, implied ?? test });
        return new(AccessTermKind.Line) { Text = text, Source = source, IsNegated = isNegated, Ways = Minimal(ways) };
    }

    /// <summary>Each of the terms, with no attempt to shorten the list beyond its constants.</summary>
    public static AccessTerm All(params IEnumerable<AccessTerm> terms) => Group(AccessTermKind.All, [.. terms]);

    /// <inheritdoc cref="All"/>
    public static AccessTerm Any(params IEnumerable<AccessTerm> terms) => Group(AccessTermKind.Any, [.. terms]);

    /// <summary>Both terms, or the one that makes the other needless.</summary>
    public AccessTerm And(AccessTerm other) => Shortest(All(this, other), other);

    /// <summary>Either term, or the one that makes the other needless.</summary>
    public AccessTerm Or(AccessTerm other) => Shortest(Any(this, other), other);

    /// <summary>The same term. A long list then counts as one test.</summary>
    public AccessTerm AsBlock() => Members.Count > 0 && Leaves.Sum(leaf => leaf.Ways.Sum(way => way.Length)) > MaxTestsCompared
        ? new AccessTerm(Kind) { Members = Members, Ways = [[Spelling()]] }
        : this;

    private static AccessTerm Group(AccessTermKind kind, AccessTerm[] terms)
    {
        (AccessTermKind deciding, AccessTermKind idle) = kind == AccessTermKind.All
            ? (AccessTermKind.Denied, AccessTermKind.Granted)
            : (AccessTermKind.Granted, AccessTermKind.Denied);
        AccessTerm[] members = Array.FindAll(terms, term => term.Kind != idle);
        return Array.Find(terms, term => term.Kind == deciding) ?? members switch
        {
            [] => terms.FirstOrDefault() ?? Constant(idle == AccessTermKind.Granted, source: null),
            [var only] => only,
            _ => new AccessTerm(kind) { Members = members },
        };
    }

    private static string[][] Minimal(IEnumerable<IEnumerable<string>> ways)
    {
        List<string[]> kept = [];
        foreach (string[] way in ways.Select(tests => tests.Distinct().Order(StringComparer.Ordinal).ToArray()).OrderBy(tests => tests.Length))
        {
            if (!kept.Exists(shorter => Array.TrueForAll(shorter, way.Contains)))
            {
                kept.Add(way);
            }
        }

        return [.. kept];
    }

    private AccessTerm Shortest(AccessTerm both, AccessTerm other) =>
        both.Meaning == other.Meaning ? other : both.Meaning == Meaning ? this : both;

    private string Spelling() => Members.Count == 0 ? Meaning : $"{Kind}[{string.Join(',', Members.Select(member => member.Spelling()))}]";

    private string[][] WaysOfGroup() => Kind == AccessTermKind.Any
        ? Minimal(Members.SelectMany(member => member.Ways))
        : Members.Aggregate(Granted.Ways, (ways, member) => Minimal(ways.SelectMany(way => member.Ways.Select(way.Concat))));
}

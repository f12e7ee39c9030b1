using ApacheConf.Directives.Sections;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>
/// Sorts all methods into the classes that no <c>&lt;Limit&gt;</c> tells apart. <c>&lt;Limit GET POST&gt;</c> and
/// <c>&lt;Limit POST&gt;</c> give three: GET, POST, and last the class of all that no section names.
/// </summary>
internal sealed class MethodClasses
{
    private static readonly string[] Usual = ["GET", "POST", "PUT", "DELETE", "PATCH", "PROPFIND", "MKCOL", "LOCK", "REPORT", "MERGE", "OTHER"];

    private readonly string[][] _named;

    public MethodClasses(IEnumerable<Directive> limits)
    {
        Directive[] distinct = [.. limits.DistinctBy(limit => (limit.Name, limit.Value))];

        // To httpd, HEAD is GET. It answers TRACE before it looks at access.
        string[] names = [.. distinct.SelectMany(limit => limit.Arguments).Select(name => name == "HEAD" ? "GET" : name).Except(["TRACE"])];
        _named = [.. names.GroupBy(name => string.Concat(distinct.Select(limit => SectionKinds.Covers(limit, name)))).Select(same => same.ToArray())];
        Examples = [.. _named.Select(same => same[0]), Usual.Except(names).FirstOrDefault(Usual[^1])];
    }

    /// <summary>One method of each class.</summary>
    public string[] Examples { get; }

    public IEnumerable<int> All => Enumerable.Range(0, Examples.Length);

    public static IEnumerable<Directive> LimitsAround(Directive line) =>
        line.Ancestors().Where(outer => SectionKinds.Of(outer) == DirectiveContexts.Limit);

    /// <summary>The classes for which a line counts.</summary>
    public int[] Of(Directive line) => [.. All.Where(index => LimitsAround(line).All(limit => SectionKinds.Covers(limit, Examples[index])))];

    /// <summary>The header of a section for some classes; null where they are all.</summary>
    public string? HeaderFor(int[] classes) => classes.Length == Examples.Length ? null
        : classes.Contains(_named.Length) ? $"LimitExcept {NamesIn(All.Except(classes))}"
        : $"Limit {NamesIn(classes)}";

    private string NamesIn(IEnumerable<int> classes) => string.Join(' ', classes.SelectMany(index => _named[index]));
}

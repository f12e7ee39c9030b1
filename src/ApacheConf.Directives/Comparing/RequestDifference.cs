namespace ApacheConf.Directives;

/// <summary>A request with the answers of two configurations. It stands for all that differ in the same way.</summary>
public sealed class RequestDifference
{
    internal RequestDifference(SimulatedResponse old, SimulatedResponse @new) => (Old, New) = (old, @new);

    /// <summary>The request, with only the method, headers, client, user and reply that the difference needs.</summary>
    public SimulatedRequest Request => New.Request;

    /// <summary>The old side's answer. A very long trace is left without the lines that did not match.</summary>
    public SimulatedResponse Old { get; }

    /// <summary>The same for the new side.</summary>
    public SimulatedResponse New { get; }

    /// <summary>
    /// The line that did most to make the old answer, such as a redirect or a <c>Require</c>. It need not have changed.
    /// Null where httpd only looked for a file.
    /// </summary>
    public Directive? OldDecidedBy { get; internal init; }

    /// <summary>The same for the new answer.</summary>
    public Directive? NewDecidedBy { get; internal init; }

    /// <summary>
    /// The changes that the request met. Empty where the difference comes from other files, such as a page or a map.
    /// </summary>
    public IReadOnlyList<DirectiveChange> Causes { get; internal init; } = [];

    /// <summary>
    /// Where the two sides are of different versions of httpd: each change between those that the request met, as a sentence.
    /// </summary>
    public IReadOnlyList<string> VersionNotes { get; internal init; } = [];

    /// <summary>How many of <see cref="ComparisonOptions.Requests"/> differ in this way.</summary>
    public long Count { get; internal init; }

    /// <summary>What the files cannot tell. Empty for each of <see cref="ConfigComparison.Requests"/>.</summary>
    public IReadOnlyList<Undecided> Undecided { get; internal init; } = [];

    /// <summary>Returns the request and both answers.</summary>
    public override string ToString() => $"{Request}: {Old} -> {New}";
}

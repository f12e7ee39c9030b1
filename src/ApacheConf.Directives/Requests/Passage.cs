namespace ApacheConf.Directives.Requests;

/// <summary>What a request has passed in all its rounds. Only <c>Resolve</c> keeps this, for <c>Access</c> and <c>All</c>.</summary>
/// <param name="skipsAccess">Whether every client is let in, so that the rounds behind a denial are seen too.</param>
internal sealed class Passage(bool skipsAccess)
{
    public bool SkipsAccess => skipsAccess;

    /// <summary>The settings under which access was checked, in order.</summary>
    public List<MergedSettings> AccessChecks { get; } = [];

    /// <summary>Each list of rewrite rules that was run, in order.</summary>
    public List<IReadOnlyList<IDirectiveValue>> RuleLists { get; } = [];
}

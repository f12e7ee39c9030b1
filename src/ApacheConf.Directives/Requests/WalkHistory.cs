namespace ApacheConf.Directives.Requests;

/// <summary>One walk over the sections of one kind.</summary>
/// <param name="Start">The <see cref="Request.SettingsIdentity"/> before it.</param>
/// <param name="Found">The sections that matched, merged; or null.</param>
/// <param name="Result">The identity after it.</param>
internal sealed record Walk(object Start, MergedSettings? Found, object Result);

/// <summary>
/// A request's walks over the sections of one kind. Where a walk repeats an earlier one, httpd reuses that one's result.
/// That shows, since it then skips nested <c>&lt;If&gt;</c> sections, and may skip the access rules.
/// </summary>
/// <param name="inherited">The walks of the request before, or of the parent.</param>
internal sealed class WalkHistory(WalkHistory? inherited)
{
    private readonly List<Walk> _walks = [];

    public bool IsEmpty => _walks.Count == 0;

    /// <summary>Merges what a walk has found into the request. True where that repeats an earlier walk.</summary>
    public bool Merge(Request request, MergedSettings? found)
    {
        Walk? earlier = inherited?._walks.ElementAtOrDefault(_walks.Count) ?? (IsEmpty ? null : _walks[^1]);
        object start = request.SettingsIdentity;
        bool repeats = earlier is not null && earlier.Start == start && earlier.Found == found;
        Walk walk = repeats ? earlier! : new Walk(start, found, found is null ? start : new object());
        _walks.Add(walk);
        request.Settings = request.Settings.With(found);
        request.SettingsIdentity = walk.Result;
        return repeats;
    }

    /// <summary>Counts the last walk once more, in place of a walk that would find the same.</summary>
    public void Repeat()
    {
        if (!IsEmpty)
        {
            _walks.Add(_walks[^1]);
        }
    }
}

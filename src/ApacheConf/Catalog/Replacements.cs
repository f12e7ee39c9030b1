namespace ApacheConf.Catalog;

/// <summary>
/// Finds, for each of some lines, the later line that leaves nothing of it. Give it the lines from the last to the first.
/// </summary>
/// <typeparam name="TLine">What stands for a line.</typeparam>
internal sealed class Replacements<TLine>
    where TLine : class
{
    private readonly Dictionary<string, TLine> _nearestByPart = [];
    private TLine? _nearestReset;

    /// <summary>Takes the next line, which must be of the same directive or group. Gives the line that replaces it, or null.</summary>
    public TLine? Add(TLine line, DirectiveUse use)
    {
        if (use.Kind != DirectiveKind.Replaces)
        {
            return null;
        }

        bool isOverwritten = !use.Resets && use.Parts.All(_nearestByPart.ContainsKey);
        TLine? later = isOverwritten ? _nearestByPart[use.Parts[0]] : _nearestReset;
        _nearestReset = use.Resets ? line : _nearestReset;
        foreach (string part in use.Parts)
        {
            _nearestByPart[part] = line;
        }

        return later;
    }
}

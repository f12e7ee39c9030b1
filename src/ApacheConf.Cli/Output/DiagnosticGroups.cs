namespace ApacheConf.Cli.Output;

/// <summary>Diagnostics as text, with each cause once and a count of its places. JSON has them all.</summary>
/// <param name="channel">Where they go.</param>
/// <param name="writeRest">Writes what else belongs to a diagnostic that is shown in full.</param>
internal sealed class DiagnosticGroups(Channel channel, Action<Diagnostic> writeRest)
{
    private const int MaxPlaces = 5;
    private const int MaxErrorsBesideAnswer = 3;
    private const int MaxWarningsBesideAnswer = 5;

    /// <summary>For a verb whose answer they are.</summary>
    public void WriteAll(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (Diagnostic[] alike in ByCause(diagnostics))
        {
            WriteCause(alike);
        }
    }

    /// <summary>
    /// For a verb that answers another question: the first errors, and a line for each kind of warning.
    /// </summary>
    public void WriteBriefly(IEnumerable<Diagnostic> diagnostics)
    {
        ILookup<DiagnosticSeverity, Diagnostic> bySeverity = diagnostics.ToLookup(found => found.Severity);
        Diagnostic[][] kinds = [.. bySeverity[DiagnosticSeverity.Warning].GroupBy(found => found.Code, (_, all) => all.ToArray())];
        foreach (Diagnostic[] kind in kinds.Take(MaxWarningsBesideAnswer))
        {
            DiagnosticText.WriteMessage(channel, kind[0], kind.Length == 1 ? "" : $" ({kind.Length - 1} more of this kind)");
        }

        Diagnostic[][] errors = [.. ByCause(bySeverity[DiagnosticSeverity.Error])];
        foreach (Diagnostic[] alike in errors.Take(MaxErrorsBesideAnswer))
        {
            WriteCause(alike);
        }

        int rest = kinds.Skip(MaxWarningsBesideAnswer).Concat(errors.Skip(MaxErrorsBesideAnswer)).Sum(all => all.Length);
        if (rest > 0)
        {
            channel.Wrap(
                2,
                new Piece($"and {Wording.Counted(rest, "more problem")}, which check or --json lists", Ink.Dim));
        }
    }

    // A finding of lint has a request of its own, and stays apart.
    private static IEnumerable<Diagnostic[]> ByCause(IEnumerable<Diagnostic> diagnostics) => diagnostics.GroupBy(
        found => (found.Severity, found.Code, found.Message, found.Rule is null ? null : found.Location),
        (_, alike) => alike.ToArray());

    private void WriteCause(Diagnostic[] alike)
    {
        DiagnosticText.Write(channel, alike[0]);
        writeRest(alike[0]);
        if (alike.Length > 1)
        {
            string[] places = [.. alike.Skip(1).Select(other => Display.Near(other.Location.ToString())).Distinct()];
            string shown = string.Join(", ", places.Take(MaxPlaces)) + (places.Length > MaxPlaces ? ", ..." : "");
            channel.Wrap(6, new Piece($"    {alike.Length} times in all; also at {shown}", Ink.Dim));
        }
    }
}

using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Simulation;

/// <summary>Adds the notes that say why a line had no effect, as for a <c>Header</c> that a 404 lacks.</summary>
/// <remarks>
/// A note names its lines in its text and has no source, since <c>diff</c> takes the source of any note for a line
/// that has acted. Whatever a note needs to evaluate, it evaluates on a <see cref="SideRequest"/>.
/// </remarks>
internal static class TraceNotes
{
    /// <summary>Whether the trace keeps notes. If not, none is worked out.</summary>
    public static bool AreKept(Request request) => request.Exchange.Detail == TraceDetail.All;

    /// <summary>Adds the notes about a finished answer.</summary>
    /// <param name="ending">How the exchange ended.</param>
    /// <param name="refused">The request that the access rules refused, as it was then; usually null.</param>
    public static void AddAtEnd(Ending ending, Request? refused)
    {
        string?[] notes =
        [
            refused is null ? null : PreemptedRuleNote.For(refused),
            RedirectOriginNote.For(ending),
            ending.IsErrorPage ? LostHeadersNote.For(ending.Answered) : null,
        ];
        foreach (string note in notes.OfType<string>())
        {
            Add(ending.Last, Phase.Output, note);
        }
    }

    /// <summary>Adds a note, without moving the request to that phase.</summary>
    public static void Add(Request request, Phase phase, string note)
    {
        string format = note.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal);
        request.Exchange.Trace.Add(new TraceStep(request, phase, TraceStepKind.Note, null, format, null, null));
    }

    /// <summary>A line's file and number.</summary>
    public static string PlaceOf(Directive line) => line.Location.ToString();
}

using System.Globalization;
using ApacheConf.Catalog;
using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives;

/// <summary>What a step of a trace says about its directive.</summary>
public enum TraceStepKind
{
    /// <summary>Something that httpd does by itself, or a fact that explains other steps.</summary>
    Note,

    /// <summary>The directive was tried, and did not match.</summary>
    Missed,

    /// <summary>A pattern or condition matched. The rule that it belongs to may still fail.</summary>
    Matched,

    /// <summary>The directive or section took effect.</summary>
    Applied,

    /// <summary>A section or .htaccess file for the request's path was merged into its settings.</summary>
    Merged,
}

/// <summary>One thing that happened to a simulated request.</summary>
public sealed class TraceStep
{
    private readonly ByteString? _first;
    private readonly ByteString? _second;

    internal TraceStep(Request request, Phase phase, TraceStepKind kind, Directive? source, string format, ByteString? first, ByteString? second)
        : this(request.Round, request.Depth, phase, format, first, second) => (Kind, Source) = (kind, source);

    private TraceStep(int round, int depth, Phase phase, string format, ByteString? first, ByteString? second) =>
        (Round, Depth, During, Format, _first, _second) = (round, depth, phase, format, first, second);

    /// <summary>1 for the request as it came, and one more after each internal redirect.</summary>
    public int Round { get; }

    /// <summary>0 for the request itself, and one more inside each subrequest, such as the look at an index file.</summary>
    public int Depth { get; }

    /// <summary>The part of httpd's cycle: one of <see cref="TracePhases"/>.</summary>
    public string Phase => During switch
    {
        Requests.Phase.Read => TracePhases.Read,
        Requests.Phase.PreTranslate or Requests.Phase.Translate => TracePhases.Translate,
        Requests.Phase.Map => TracePhases.Map,
        Requests.Phase.Headers => TracePhases.Headers,
        Requests.Phase.Access => TracePhases.Access,
        Requests.Phase.Authorize => TracePhases.Authorize,
        Requests.Phase.Type => TracePhases.Type,
        Requests.Phase.Fixups => TracePhases.Fixups,
        Requests.Phase.Handler or Requests.Phase.HandOver => TracePhases.Handler,
        _ => TracePhases.Output,
    };

    /// <summary>Whether <see cref="Source"/> took effect.</summary>
    public TraceStepKind Kind { get; }

    /// <summary>The directive or section; null for what httpd does by itself.</summary>
    public Directive? Source { get; }

    /// <summary>What was seen and what came of it. The wording may change between releases.</summary>
    public string Text => string.Format(CultureInfo.InvariantCulture, Format, Brief(_first), Brief(_second)).ToString();

    /// <summary><see cref="Text"/>, without the values that were seen.</summary>
    internal string Format { get; }

    /// <summary><see cref="Phase"/>, as the simulation knows it.</summary>
    internal Phase During { get; }

    /// <summary>Returns the place and the text.</summary>
    public override string ToString() => Source is null ? Text : $"{Source.Location}: {Text}";

    /// <summary>A note at the same point of the request.</summary>
    internal TraceStep AsNote(string format, string first, string second) =>
        new(Round, Depth, During, format, first, second);

    private static string Brief(ByteString? value) => Secrets.WithoutUrlPassword(Problem.Brief(value ?? "", 500));
}

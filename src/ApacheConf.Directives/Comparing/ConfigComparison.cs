using System.Text.Json;
using System.Text.Json.Serialization;
using ApacheConf.Directives.Comparing;
using ApacheConf.Printing;

namespace ApacheConf.Directives;

/// <summary>How two configurations differ: in their directives, and in their answers.</summary>
[JsonConverter(typeof(ResultJsonConverter<ConfigComparison>))]
public sealed class ConfigComparison : IHasJson
{
    internal ConfigComparison()
    {
    }

    /// <summary>What changed in meaning, grouped by host and section.</summary>
    public IReadOnlyList<DirectiveChange> Changes { get; internal init; } = [];

    /// <summary>
    /// One example of each distinct difference between the answers, those that were asked for most often first.
    /// That there is none proves nothing: see <see cref="Tried"/> and <see cref="DirectiveChange.IsReached"/>.
    /// </summary>
    public IReadOnlyList<RequestDifference> Requests { get; internal init; } = [];

    /// <summary>Requests whose answer may have changed, where the files cannot tell. One for each reason.</summary>
    public IReadOnlyList<RequestDifference> Undecided { get; internal init; } = [];

    /// <summary>
    /// One example of each kind of doubt whose assumption was taken for true. An answer's own are in its
    /// <see cref="SimulatedResponse.Assumed"/>.
    /// </summary>
    public IReadOnlyList<Undecided> Assumed { get; internal init; } = [];

    /// <summary>How many requests both sides were asked.</summary>
    public long Tried { get; internal init; }

    /// <summary>
    /// The errors that only the new side has, beyond those of its load, and what kept the comparison from being whole.
    /// </summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>Whether a directive changed, or a request gets another answer.</summary>
    public bool HasDifferences => Changes.Count > 0 || Requests.Count > 0;

    /// <summary>
    /// Whether requests were tried, and each got the same answer from both sides. It is false where one is undecided, or
    /// where <see cref="Diagnostics"/> says that something was not compared. It is the result of a search, and no proof.
    /// </summary>
    public bool AllAnswersSame => Tried > 0 && Requests.Count == 0 && Undecided.Count == 0 && Diagnostics.Count == 0;

    /// <summary>The comparison as <c>apacheconf diff --json</c> gives it.</summary>
    public string ToJson() => JsonText.Of(this);

    void IHasJson.WriteJson(Utf8JsonWriter writer) => writer.WriteObject(() => writer.WriteComparison(this));
}

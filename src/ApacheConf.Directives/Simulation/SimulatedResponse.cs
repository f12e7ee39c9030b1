using System.Text.Json;
using System.Text.Json.Serialization;
using ApacheConf.Catalog;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Printing;

namespace ApacheConf.Directives;

/// <summary>
/// What httpd would answer, and why. Where <see cref="Undecided"/> is not empty there is no answer: <see cref="Status"/>
/// and the other parts of it are null, and from its first doubt on, <see cref="Trace"/> is that of <see cref="Likely"/>.
/// </summary>
[JsonConverter(typeof(ResultJsonConverter<SimulatedResponse>))]
public sealed class SimulatedResponse : IHasJson
{
    internal SimulatedResponse(SimulatedRequest request, VirtualHost host) => (Request, VirtualHost) = (request, host);

    /// <summary>The request, with a whole URL.</summary>
    public SimulatedRequest Request { get; }

    /// <summary>The server that gets the request.</summary>
    public VirtualHost VirtualHost { get; }

    /// <summary>Whether the files tell the answer. Where they do not, see <see cref="Undecided"/> and <see cref="Likely"/>.</summary>
    public bool IsDecided => Status is not null;

    /// <summary>
    /// The HTTP status. For a <see cref="Handler"/> or a <see cref="Proxy"/>, what the client gets after
    /// <see cref="SimulatedRequest.Reply"/>.
    /// </summary>
    public int? Status { get; internal init; }

    /// <summary>The <c>Location</c> header, or null.</summary>
    public string? Location { get; internal init; }

    /// <summary>The file that is served or handed to the handler, or the folder that is listed. Null where there is none.</summary>
    public string? FileName { get; internal init; }

    /// <summary>The type of a file or listing that httpd itself serves, or the one that a reply names; else null.</summary>
    public string? ContentType { get; internal init; }

    /// <summary>Set where a module or an application answers, and not httpd's own file serving.</summary>
    public string? Handler { get; internal init; }

    /// <summary>What follows <see cref="FileName"/> in the path, or an empty string. Null where there is no file.</summary>
    public string? PathInfo { get; internal init; }

    /// <summary>The query after all rewriting, or an empty string. Null where there is no file.</summary>
    public string? Query { get; internal init; }

    /// <summary>The URL that a back end gets through <c>ProxyPass</c> or <c>[P]</c>, or null.</summary>
    public string? Proxy { get; internal init; }

    /// <summary>
    /// What a back end or an application gets. Null where nothing is handed over, or where that goes by another way than
    /// HTTP, AJP, FastCGI, CGI or PHP.
    /// </summary>
    public ForwardedRequest? Forwarded { get; internal init; }

    /// <summary>
    /// The headers that the configuration and the reply cause, in order, apart from <see cref="Location"/> and
    /// <see cref="ContentType"/>.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; internal init; } = [];

    /// <summary>What happened, step by step.</summary>
    /// <remarks>For a request that met a long list of rules, the steps are worked out when this is first read.</remarks>
    public IReadOnlyList<TraceStep> Trace { get => field ?? WholeTrace?.Value ?? Steps; internal set; }

    /// <summary>What the files cannot tell, and bears on this request.</summary>
    public IReadOnlyList<Undecided> Undecided { get; internal init; } = [];

    /// <summary>
    /// For an undecided request: the answer where each doubt's <see cref="Directives.Undecided.Assumption"/> is true.
    /// Null where the request is decided, or some doubt has no assumption.
    /// </summary>
    public SimulatedResponse? Likely { get; internal init; }

    /// <summary>
    /// The doubts whose assumptions were taken for true, by <see cref="SimulatorOptions.Assume"/> or for a
    /// <see cref="Likely"/> answer.
    /// </summary>
    public IReadOnlyList<Undecided> Assumed { get; internal init; } = [];

    /// <summary>The errors and warnings of the .htaccess files that were read.</summary>
    /// <remarks>Also a warning if the configuration was edited after its load.</remarks>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>
    /// <see cref="Trace"/>, perhaps without some rules of a long list that could not match. Read this unless such misses
    /// matter, since <see cref="Trace"/> may simulate the request again.
    /// </summary>
    internal IReadOnlyList<TraceStep> Steps { get; init; } = [];

    /// <summary>Simulates the request again with every rule tried. Null where <see cref="Steps"/> lacks none.</summary>
    internal Lazy<IReadOnlyList<TraceStep>>? WholeTrace { get; set; }

    /// <summary>Whether <see cref="Steps"/> may lack a condition that failed.</summary>
    internal bool MayLackConditions { get; set; }

    /// <summary>The document root of the last round.</summary>
    internal string DocumentRoot { get; init; } = "";

    /// <summary><see cref="FileName"/> as the site has it, which differs where a lone .htaccess file's site is made up.</summary>
    internal string? SiteFileName { get; init; }

    /// <summary>The settings of the last round.</summary>
    internal MergedSettings? Settings { get; init; }

    /// <summary>The URL path of the last round.</summary>
    internal ByteString LastPath { get; init; } = "/";

    /// <summary>Whether httpd gave up after too many internal redirects, or rounds of <c>[N]</c>.</summary>
    internal bool LoopsInside { get; init; }

    /// <summary>The changes of later releases that bear on this answer.</summary>
    internal IReadOnlyList<VersionChange> MissingChanges { get; init; } = [];

    /// <summary>What the simulation cost, in the units of <see cref="Exchange.Spend"/>.</summary>
    internal long Work { get; init; }

    /// <summary>What was assumed about a site that is not on this machine.</summary>
    internal AssumedFiles? AssumedFiles { get; init; }

    /// <summary>The answer, decided or likely; null where there is neither.</summary>
    internal SimulatedResponse? Answer => Status is null ? Likely : this;

    /// <summary>The value of a header, whose name may be in any case. <c>Location</c> and <c>Content-Type</c> count too.</summary>
    /// <returns>Null where the answer lacks it, or is undecided. Several values are joined by a comma and a space.</returns>
    public string? GetHeader(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return name.Lower() switch
        {
            "location" when Location is not null => Location,
            "content-type" when ContentType is not null => ContentType,
            _ => HeaderSyntax.Joined(Headers, name, StringComparison.OrdinalIgnoreCase),
        };
    }

    /// <summary>Returns the status and where the request leads, or the first reason why that is undecided.</summary>
    public override string ToString() => Undecided is [var first, ..]
        ? $"undecided: {first}"
        : Secrets.WithoutUrlPassword($"{Status} {Location ?? Proxy ?? FileName}".TrimEnd());

    /// <summary>The answer, its doubts and its trace, as <c>apacheconf request --json</c> gives them.</summary>
    public string ToJson() => JsonText.Of(this);

    void IHasJson.WriteJson(Utf8JsonWriter writer) => writer.WriteObject(() => writer.WriteExchange(this));
}

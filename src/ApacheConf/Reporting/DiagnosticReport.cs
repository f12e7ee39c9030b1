using System.Collections.Immutable;
using System.Text.Json;
using ApacheConf.Printing;
using ApacheConf.Reporting;

namespace ApacheConf;

/// <summary>A configuration's diagnostics, in the forms that CI systems show beside the source.</summary>
/// <remarks>A file is named by where it lies on this machine, with links and <c>SysRoot</c> resolved.</remarks>
public sealed class DiagnosticReport : IHasJson
{
    private readonly LoadOptions _options;
    private readonly Diagnostic[] _diagnostics;

    /// <summary>Makes a report of <paramref name="diagnostics"/>, which are about <paramref name="config"/>.</summary>
    public DiagnosticReport(ApacheConfig config, IEnumerable<Diagnostic> diagnostics)
    {
        ArgumentNullException.ThrowIfNull(config);
        ArgumentNullException.ThrowIfNull(diagnostics);
        _options = config.Loaded.Options;
        _diagnostics = [.. diagnostics];
    }

    /// <summary>The folder to which paths are made relative. Null, the default, is the current folder.</summary>
    internal string? BaseFolder { get; init; }

    /// <summary>Remarks about the run as a whole, which have no place in a file.</summary>
    public IReadOnlyList<string> Notes { get; init => field = value.ToImmutableArray(); } = [];

    /// <summary>Returns one workflow command of GitHub Actions for each diagnostic, each on a line.</summary>
    public string ToGitHubAnnotations() => GitHubAnnotations.Write(_diagnostics, Notes, NewPaths());

    /// <summary>Returns a SARIF 2.1.0 log with one run.</summary>
    public string ToSarif() => SarifLog.Write(_diagnostics, Notes, NewPaths());

    /// <summary>Returns the notes and the diagnostics, as <c>apacheconf check --json</c> gives them.</summary>
    public string ToJson() => JsonText.Of(this);

    void IHasJson.WriteJson(Utf8JsonWriter writer) => writer.WriteObject(() => WriteMembers(writer));

    private ReportPaths NewPaths() => new(_options, BaseFolder);

    private void WriteMembers(Utf8JsonWriter json)
    {
        if (Notes.Count > 0)
        {
            json.WriteStrings("notes", Notes);
        }

        json.WriteDiagnostics(_diagnostics);
    }
}

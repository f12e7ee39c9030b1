using System.CommandLine;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Arguments;

/// <summary>The flags that say what a simulation takes for granted about the site.</summary>
internal sealed class SiteFlags
{
    private readonly Option<string[]> _existing = Flag.Repeated(
        "--exists", "PATH", "Pretend that a file is there, or a folder if PATH ends in /. A relative PATH is under the document root.");

    private readonly Option<bool> _assumePages =
        Flag.Switch("--assume-pages", "Take the file at which a request ends to exist. Conditions still see the disk.");

    private readonly Option<string[]> _assume =
        Flag.Repeated("--assume", "CODE,...", "Take the likely answer for the answer, for these kinds of doubt or for all.");

    private readonly Option<string> _at =
        Flag.Value("--at", "/URL-PATH", "Where a lone .htaccess file's folder lies in its site (default /).");

    private readonly Option<bool> _htaccess = Flag.Switch("--htaccess", "Take FILE for an .htaccess file, whatever its name.");

    private readonly Option<bool> _behindTlsProxy =
        Flag.Switch("--behind-tls-proxy", "A proxy in front ends TLS: an https URL arrives as http, with X-Forwarded-Proto.");

    public IEnumerable<Option> All => [_assume, _existing, _assumePages, _at, _htaccess, _behindTlsProxy];

    /// <summary>Those that say which files there are, and what FILE is.</summary>
    public IEnumerable<Option> OfFiles => [_existing, _at, _htaccess];

    /// <summary>With <c>--at</c> too, FILE can only be an .htaccess file.</summary>
    public LoadOptions Adjust(LoadOptions options, ParseResult parsed) =>
        parsed.GetValue(_htaccess) || parsed.GetValue(_at) is not null ? options with { IsHtaccess = true } : options;

    public SimulatorOptions Read(ParseResult parsed, OptionsFile? project)
    {
        SimulatorOptions options = new()
        {
            Assume = [.. (parsed.GetValue(_assume) ?? []).SelectMany(codes => codes.Split(',', StringSplitOptions.TrimEntries))],
            ExistingPaths = parsed.GetValue(_existing) ?? [],
            AssumePages = parsed.GetValue(_assumePages),
            BehindTlsProxy = parsed.GetValue(_behindTlsProxy),
            HtaccessUrlPath = parsed.GetValue(_at) ?? "/",
        };
        return project?.ApplyTo(options) ?? options;
    }
}

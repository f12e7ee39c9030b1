using ApacheConf.Cli.Queries;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Running;

/// <summary>The flags that would get a command further, where the files tell their values.</summary>
internal static class HelpfulFlags
{
    private const int MaxDefines = 8;

    /// <summary>The flags that make likely answers count; none where one of the responses has no likely answer.</summary>
    public static string[] ToAssume(IEnumerable<SimulatedResponse> responses)
    {
        SimulatedResponse[] open = [.. responses.Where(response => response.Likely is not null)];
        string[] codes = [.. open.SelectMany(response => response.Undecided).Select(doubt => doubt.Code).Distinct().Order()];
        return codes is [] ? [] : ["--assume", string.Join(',', codes)];
    }

    /// <summary>For a tree of httpd 2.2, and for lines that are skipped since no module is loaded.</summary>
    public static string[] ToRead(IEnumerable<Diagnostic> diagnostics, IEnumerable<string> notes) =>
    [
        .. diagnostics.HasCode(Codes.LooksLike22) ? ["--server-version", "2.2"] : (string[])[],
        .. notes.Any(note => note.Contains("--all-modules", StringComparison.Ordinal)) ? ["--all-modules"] : (string[])[],
    ];

    /// <summary>The names that <c>&lt;IfDefine&gt;</c> sections want, where those hide virtual hosts.</summary>
    public static string[] DefinesOfHiddenHosts(ApacheConfig config) =>
    [
        .. config.Root.FindDown("VirtualHost")
            .Where(host => !host.IsActive)
            .SelectMany(host => host.Ancestors().Concat(host.Origin?.Ancestors() ?? []))
            .Where(section => section.HasName("IfDefine") && section.Arguments is [[not '!', ..] name] && !config.IsDefined(name))
            .Select(section => section.Arguments[0])
            .Distinct()
            .Take(MaxDefines),
    ];
}

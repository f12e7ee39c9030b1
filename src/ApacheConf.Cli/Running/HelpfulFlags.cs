using System.Text.RegularExpressions;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Queries;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Running;

/// <summary>The flags that would get a command further, where the files tell their values.</summary>
internal static partial class HelpfulFlags
{
    private const int MaxDefines = 8;

    /// <summary>The flags that make likely answers count; none where no response has one.</summary>
    public static string[] ToAssume(IEnumerable<SimulatedResponse> responses)
    {
        SimulatedResponse[] open = [.. responses.Where(response => response.Likely is not null)];
        string[] codes = [.. open.SelectMany(response => response.Undecided).Select(doubt => doubt.Code).Distinct().Order()];
        return codes is [] ? [] : ["--assume", string.Join(',', codes)];
    }

    /// <summary>The flags for reading FILE that some messages advise, as in "pass --server-version 2.2".</summary>
    public static string[] AdvisedIn(IEnumerable<string> messages) =>
    [
        .. messages.SelectMany(message => Advice().Matches(FlagHints.OfAnyVerb.Reword(message)))
            .Select(advice => advice.Groups[1].Value)
            .Distinct()
            .SelectMany(flag => flag.Split(' ')),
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

    [GeneratedRegex(@"[Pp]ass (--all-modules|--server-version 2\.2|-D \w+)")]
    private static partial Regex Advice();
}

using ApacheConf.Editing;

namespace ApacheConf.Directives.Tls;

/// <summary>
/// A configuration as it would run after its edits, and the way from each line of that to the line which can be edited.
/// Ask for all lines before the next edit.
/// </summary>
internal sealed class EditedServer(ApacheConfig config)
{
    private readonly Counterparts _editable = new(config.Trees);

    public ApacheConfig Now { get; } = config.OutdatedWarning.Length == 0 ? config : config.Preview(throwOnError: false);

    private Counterparts Running => field ??= new Counterparts([Now.Loaded]);

    public static void RefuseLineOfMacro(Directive line)
    {
        if (line.IsMadeByMacro)
        {
            throw TlsProblems.Refusal(line, TlsProblems.MadeByMacro(line));
        }
    }

    public static SimulatedRequest RequestTo(string url, HostAddress? address) =>
        new(url) { LocalAddress = address is { IsWildcard: false } ? address.IPAddress : null };

    /// <summary>An error elsewhere in the files says nothing about one host's redirects.</summary>
    public Simulator NewSimulator() => Now.CreateSimulator(new SimulatorOptions { AssumesStart = true });

    /// <summary>The hosts that httpd makes of an editable section: none in a false condition, several in a file that is included so.</summary>
    public List<VirtualHost> HostsOf(Directive section)
    {
        HashSet<Directive> sections = [.. Running.AllOf(section)];
        return [.. Now.VirtualHosts().Where(host => sections.Contains(host.Section.Source))];
    }

    /// <summary>Null for a line that a macro made, or whose file only the edits have brought in.</summary>
    public Directive? TryEditable(Directive line) => _editable.Of(line);

    /// <exception cref="ApacheConfException">The line cannot be edited, or not without a change to other hosts.</exception>
    public Directive Editable(Directive line)
    {
        RefuseLineOfMacro(line);
        if (Running.AllOf(line).Count(found => found.IsActive) > 1)
        {
            throw TlsProblems.Refusal(line, TlsProblems.Shared(line));
        }

        return TryEditable(line) ?? throw TlsProblems.Refusal(line, TlsProblems.NotLoadedYet());
    }
}

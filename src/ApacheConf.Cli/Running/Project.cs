using ApacheConf.Directives;

namespace ApacheConf.Cli.Running;

/// <summary>The options files of one command. A flag wins over them.</summary>
/// <param name="flags">What the command line says.</param>
/// <param name="isRead">False for <c>--no-options</c>.</param>
internal sealed class Project(LoadOptions flags, bool isRead)
{
    private readonly Dictionary<string, OptionsFile?> _byFile = [];

    /// <summary>The options file that counts for the command as a whole.</summary>
    public OptionsFile? Options { get; private set; }

    /// <summary>Whether <c>--server-version</c> was given, which may name the very default.</summary>
    public required bool HasVersionFlag { get; init; }

    public IEnumerable<string> Notes =>
        _byFile.Values.OfType<OptionsFile>().Select(options => $"taking options from {options.Path}.").Distinct();

    /// <summary>
    /// Takes the options file of the first FILE that has one. For no FILE, that of the working folder.
    /// </summary>
    public void ChooseFor(params string?[] files) =>
        Options = files.Select(file => Find(file ?? ".")).FirstOrDefault(found => found is not null);

    /// <summary>Adds the options of a FILE's own options file, or else of the command's.</summary>
    public LoadOptions ApplyTo(string? file, LoadOptions options)
    {
        LoadOptions merged = ((file is null ? null : Find(file)) ?? Options)?.ApplyTo(options) ?? options;
        return HasVersionFlag ? merged with { ServerVersion = options.ServerVersion } : merged;
    }

    private OptionsFile? Find(string file)
    {
        if (!isRead || file is "" or Inputs.Dash)
        {
            return null;
        }

        try
        {
            return _byFile.TryGetValue(file, out OptionsFile? known) ? known : _byFile[file] = OptionsFile.Find(file, flags);
        }
        catch (ApacheConfException failure)
        {
            string[] errors = [.. failure.Diagnostics.Select(error => Output.Display.Near(error.ToString()))];
            throw new UsageException(errors[0], [.. errors[1..], "--no-options leaves the options file unread."]);
        }
    }
}

using ApacheConf.Directives;

namespace ApacheConf.Cli.Running;

/// <summary>
/// Loads what each FILE of a command stands for, under the same flags, and remembers what to say about it.
/// </summary>
internal sealed class Inputs(LoadOptions options, Stream standardInput)
{
    /// <summary>The word for standard input.</summary>
    public const string Dash = "-";

    private readonly List<string> _notes = [];
    private readonly List<Diagnostic> _diagnostics = [];
    private bool _inputWasTaken;

    /// <summary>Whether a copy of a server is read as its paths say, and not in its own place.</summary>
    public required bool AsIs { get; init; }

    /// <summary>Adds the options file's options for a FILE, or for null the project's.</summary>
    public required Func<string?, LoadOptions, LoadOptions> WithProject { get; init; }

    /// <summary>A version of httpd that replaces that of the flags, for the files that are read from now on.</summary>
    public Version? ServerVersion { get; set; }

    public ServerDisk Disk { get; } = new(options);

    /// <summary>Which files were read, and how.</summary>
    public IReadOnlyList<string> Notes => _notes;

    public IReadOnlyList<Diagnostic> Diagnostics => _diagnostics;

    /// <summary>
    /// Loads a file, a folder's main file, standard input, or for null this machine's configuration.
    /// </summary>
    public ApacheConfig Load(string? file) => Remember(Read(file, WithProject(file, options)));

    /// <summary>The same, but a file that does not exist is started empty.</summary>
    public ApacheConfig LoadOrCreate(string file)
    {
        LoadOptions chosen = WithProject(file, options);
        ApacheConfig config = Read(file, chosen);
        bool isMissing = file != Dash && config.Files.Count == 0 && config.Diagnostics.HasCode(DiagnosticCodes.MissingFile);
        return Remember(isMissing ? ApacheConfig.Create(file, chosen) : config);
    }

    /// <summary>Loads a FILE on trial, with some folders in place of others. <see cref="Remember"/> keeps it.</summary>
    public ApacheConfig Read(string file, IReadOnlyDictionary<string, string> moves)
    {
        LoadOptions chosen = WithProject(file, options);
        chosen = chosen with { ServerVersion = ServerVersion ?? chosen.ServerVersion };
        return Read(file, moves.Count == 0 ? chosen : chosen.WithMappedFolders(moves));
    }

    public ApacheConfig Remember(ApacheConfig config)
    {
        foreach (string note in config.Notes)
        {
            bool isOfCopy = config.Copy is { } copy && note.Contains(copy.ToString(), StringComparison.Ordinal);
            Note(isOfCopy ? $"{note} --as-is turns this off." : note);
        }

        _diagnostics.AddRange(config.Diagnostics);
        return config;
    }

    public void Note(string text)
    {
        if (!_notes.Contains(text))
        {
            _notes.Add(text);
        }
    }

    /// <summary>Loads a test file, or standard input.</summary>
    public TestFile LoadTests(string file)
    {
        TestFile tests = file == Dash ? TestFile.Read(TakeStandardInput(), "<stdin>", options) : TestFile.Load(file, options);
        _diagnostics.AddRange(tests.Diagnostics);
        return tests;
    }

    public Stream TakeStandardInput()
    {
        if (_inputWasTaken)
        {
            throw new UsageException("Standard input can be read only once, so give - only once.");
        }

        _inputWasTaken = true;
        return standardInput;
    }

    private ApacheConfig Read(string? file, LoadOptions chosen)
    {
        switch (file)
        {
            case null:
                return ReadInstalled(chosen);
            case Dash:
                return ApacheConfig.Parse(TakeStandardInput(), chosen);
            case "":
                throw new UsageException("FILE is empty. Name a file or a folder, or - for standard input.");
        }

        if (!AsIs)
        {
            return ApacheConfig.LoadCopy(file, chosen);
        }

        if (ServerInstallation.FindIn(file, chosen) is not { } installation)
        {
            return ApacheConfig.Load(file, chosen);
        }

        Note($"reading {installation.MainFile}, the main file in that folder.");
        return installation.Load();
    }

    private ApacheConfig ReadInstalled(LoadOptions chosen)
    {
        IReadOnlyList<ServerInstallation> found = ServerInstallation.FindAll(chosen);
        if (found.Count == 0)
        {
            string where = options.SysRoot is null ? "on this machine" : $"in {options.SysRoot}";
            throw new UsageException(
                $"No httpd configuration is in a usual place {where}. Give its main file as FILE.");
        }

        ApacheConfig config = found[0].Load();
        _notes.Add($"reading {found[0]}, with ServerRoot {config.ServerRoot}.");
        _notes.AddRange(found.Skip(1).Select(other => $"there is also {other}. To read it, give its folder."));
        return config;
    }
}

using ApacheConf.Directives.Authoring;
using ApacheConf.Editing;

namespace ApacheConf.Directives;

/// <summary>
/// One file as an editor shows it, within the server that includes it. Its text may be half typed. Lines and columns
/// count from 1, and columns in UTF-16 code units.
/// </summary>
/// <remarks>Immutable, and safe for many threads. It writes no file. After a change to any text, open it again.</remarks>
/// <example>
/// <code>
/// LoadOptions options = new LoadOptions().WithUnsavedFiles([new(path, textInEditor)]);
/// ConfigDocument document = ConfigDocument.Open(path, options);
/// IReadOnlyList&lt;Diagnostic&gt; problems = document.Config.Check();
/// IReadOnlyList&lt;Completion&gt; offers = document.Complete(line: 4, column: 9);
/// </code>
/// </example>
public sealed class ConfigDocument
{
    private readonly WrittenFiles _files;
    private readonly WrittenFile _file;

    private ConfigDocument(ApacheConfig config, OptionsFile? options, string? targetPath)
    {
        (Config, Options) = (config, options);
        _files = new WrittenFiles(config.Loaded);
        _file = _files.Find(targetPath);
    }

    /// <summary>The server that includes the file, or else the file alone. It has errors where the text has.</summary>
    public ApacheConfig Config { get; }

    /// <summary>The options file under which <see cref="Config"/> was loaded, or null.</summary>
    public OptionsFile? Options { get; }

    /// <summary>
    /// Opens a file within the first server that includes it: the one that an options file names, or a main file in a folder
    /// above. A file in a folder such as <c>sites-available</c> counts as enabled. An .htaccess file, and one that nothing includes,
    /// stands alone. Each is read as by <see cref="ApacheConfig.LoadCopy"/>.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">The options. <see cref="LoadOptions.WithUnsavedFiles"/> gives the editor's texts.</param>
    /// <exception cref="ApacheConfException">The options file has errors.</exception>
    public static ConfigDocument Open(string path, LoadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ServerSearch search = new(path, Lenient(options));
        (ApacheConfig config, OptionsFile? optionsFile) = search.Load();
        return new ConfigDocument(config, optionsFile, search.TargetPath);
    }

    /// <summary>Opens a text that has no file, as <see cref="ApacheConfig.Parse(string, LoadOptions?)"/> reads it.</summary>
    public static ConfigDocument Parse(string text, LoadOptions? options = null) => new(ApacheConfig.Parse(text, Lenient(options)), null, null);

    /// <summary>
    /// What may be typed at a place: a directive that is allowed there, a keyword, a flag, a variable, a macro or a path.
    /// The list is not narrowed to what starts with the letters that are there already.
    /// </summary>
    public IReadOnlyList<Completion> Complete(int line, int column) =>
        [.. new Completer(_file.CursorAt(line, column)).Complete().Where(offer => offer.Edit.Range.Line == offer.Edit.Range.EndLine)];

    /// <summary>What the word at a place means, and whether its line is in force, as Markdown. Null where there is no word.</summary>
    public string? Describe(int line, int column) => new Describer(_file.CursorAt(line, column)).Describe();

    /// <summary>Where the variable, macro, log format, map or balancer at a place is defined. For an include, its files.</summary>
    public IReadOnlyList<SourceRange> FindDefinitions(int line, int column) => [.. new Navigator(_files).Definitions(_file.CursorAt(line, column))];

    /// <summary>Each place that names the same thing, definitions included. For an include, each include of its files.</summary>
    public IReadOnlyList<SourceRange> FindReferences(int line, int column) => [.. new Navigator(_files).References(_file.CursorAt(line, column))];

    /// <summary>The file's outermost sections, each with those inside it to a depth of 100.</summary>
    public IReadOnlyList<OutlineSection> GetOutline() => Outliner.SectionsOf(_file);

    /// <summary>The pieces of text that get a colour, in order. None overlaps another, or spans two lines.</summary>
    public IReadOnlyList<Highlight> GetHighlights() => [.. _file.Lines.SelectMany(Highlighter.HighlightsOf)];

    /// <summary>What would mend a diagnostic of <see cref="Config"/>: the right spelling of a word, or a comment that ignores a finding.</summary>
    public IReadOnlyList<QuickFix> FindFixes(Diagnostic diagnostic)
    {
        ArgumentNullException.ThrowIfNull(diagnostic);
        WrittenFile? file = _files.All.FirstOrDefault(one => one.Readings.Any(reading => reading.Path == diagnostic.Location.File));
        return file is null ? [] : [.. new Fixer(file.CursorAt(diagnostic.Location.Line, diagnostic.Location.Column)).FixesFor(diagnostic)];
    }

    /// <summary>
    /// What <see cref="UpgradeExtensions.Upgrade"/> would make of the block that has the first of httpd 2.2's lines from
    /// <paramref name="line"/> to <paramref name="endLine"/>. Where that block cannot be rewritten alone, of the whole configuration.
    /// </summary>
    /// <returns>Null where there is no such line, or no rewrite keeps the answers.</returns>
    public QuickFix? FindUpgrade(int line, int endLine, CancellationToken cancellationToken = default) =>
        new UpgradeFixer(Config, Options, cancellationToken).FixFor(_file.LinesBetween(line, endLine));

    /// <summary>The edits with which <see cref="ApacheConfig.Format()"/> would tidy this file.</summary>
    /// <exception cref="ApacheConfException">Its sections do not balance.</exception>
    public IReadOnlyList<TextEdit> Format()
    {
        EditedFile edited = new(_file.Path, _file.Source);
        new Formatter(edited, Config.Loaded.Options).Apply();
        return TextEdit.Of(new FileChange(_file.Path, _file.Source, _file.Source.Stored, edited.Render())) is { } edit ? [edit] : [];
    }

    private static LoadOptions Lenient(LoadOptions? options) => (options ?? new LoadOptions()) with { ThrowOnError = false };
}

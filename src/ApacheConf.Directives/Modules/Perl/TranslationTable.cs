using System.Globalization;
using System.Text;
using ApacheConf.Files;
using ApacheConf.Syntax;

namespace ApacheConf.Directives;

/// <summary>One record of a <see cref="TranslationTable"/>.</summary>
public sealed class TranslationRecord
{
    internal TranslationRecord(string[] header, int block, int order, string action, string? note, SourceLocation location) =>
        (Id, Key, Uri, Block, Order, Action, Note, Location) = (header[0], header[1], header[2], block, order, action, note, location);

    /// <summary>The record's ID, which also names its file of notes.</summary>
    public string Id { get; }

    /// <summary>The key.</summary>
    public string Key { get; }

    /// <summary>The URI, or a name such as <c>:PRE:</c>.</summary>
    public string Uri { get; }

    /// <summary>The block's number.</summary>
    public int Block { get; }

    /// <summary>The position in the block.</summary>
    public int Order { get; }

    /// <summary>The lines up to the next header, less comments, joined by LF.</summary>
    public string Action { get; }

    /// <summary>The content of its file in <c>notesdir</c>, or null.</summary>
    public string? Note { get; }

    /// <summary>Where its header is.</summary>
    public SourceLocation Location { get; }

    /// <summary>Returns the header.</summary>
    public override string ToString() => $">>> {Id} {Key} {Uri} {Block} {Order}";
}

/// <summary>The table of Apache2::Translation's File provider. Immutable.</summary>
public sealed class TranslationTable
{
    private readonly ILookup<(string Key, string Uri), TranslationRecord> _byAddress;

    private TranslationTable(SourceText source, string path, LoadOptions options, Func<string, string?> noteOf)
    {
        DiagnosticList diagnostics = new(options.Limits.MaxDiagnostics);
        if (source.IsBinary)
        {
            throw ApacheConfException.About(path, Problems.BinaryFile(path));
        }

        List<(int Line, string Header, List<string> Action)> parts = [];
        int lines = source.LineStarts.Length - (source.LineStarts[^1] == source.Text.Length ? 1 : 0);
        for (int number = 1; number <= lines; number++)
        {
            string line = Encoding.UTF8.GetString(source.Line(number));
            if (line.StartsWith(">>>", StringComparison.Ordinal))
            {
                parts.Add((number, line, []));
            }
            else if (parts.Count > 0 && !line.StartsWith('#'))
            {
                parts[^1].Action.Add(line);
            }
            else if (line.Trim() is not ("" or ['#', ..]))
            {
                diagnostics.Add(new Diagnostic(Findings.TextOutsideRecord(), new SourceLocation(path, number, 1, number)));
            }
        }

        List<TranslationRecord> records = [];
        foreach ((int line, string header, List<string> action) in parts)
        {
            SourceLocation location = new(path, line, 1, line);
            string[] fields = header[3..].Split((char[])[' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length == 5 && int.TryParse(fields[3], CultureInfo.InvariantCulture, out int block) && int.TryParse(fields[4], CultureInfo.InvariantCulture, out int order))
            {
                records.Add(new TranslationRecord(fields, block, order, string.Join('\n', action), noteOf(fields[0]), location));
            }
            else
            {
                string fault = fields.Length == 5 ? "has a block or order that is not a whole number" : $"has {fields.Length} fields, not 5";
                diagnostics.Add(new Diagnostic(Findings.BadRecordHeader(fault), location, sourceLine: Problem.Brief(header, 1000)));
            }
        }

        (Records, Diagnostics) = diagnostics.HasErrors && options.ThrowOnError ? throw new ApacheConfException(diagnostics.Items) : (records.AsReadOnly(), diagnostics.Items);
        _byAddress = records.OrderBy(record => record.Block).ThenBy(record => record.Order).ToLookup(record => (record.Key, record.Uri));
    }

    /// <summary>The records in the order of the file.</summary>
    public IReadOnlyList<TranslationRecord> Records { get; }

    /// <summary>The warnings, and the errors where <see cref="LoadOptions.ThrowOnError"/> is false.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Reads a table from a stream, which is left open. Its records have no notes.</summary>
    /// <param name="stream">The table.</param>
    /// <param name="options">Its <see cref="LoadOptions.Encoding"/>, <see cref="LoadOptions.Limits"/> and <see cref="LoadOptions.ThrowOnError"/> apply.</param>
    /// <exception cref="ApacheConfException">A header is malformed.</exception>
    public static TranslationTable Read(Stream stream, LoadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        options ??= new LoadOptions();
        return new TranslationTable(Decode(Disk.ReadToEnd(stream, 0, options.Limits.MaxFileBytes), Loading.Loader.TextName, options), Loading.Loader.TextName, options, _ => null);
    }

    /// <summary>The records of one key and URI, by block and then by order.</summary>
    public IReadOnlyList<TranslationRecord> Lookup(string key, string uri) => [.. _byAddress[(key, uri)]];

    internal static TranslationTable Read(FileTranslationProvider provider)
    {
        LoadOptions options = provider.Source.View.Owner.Options;
        Disk disk = new(options);
        string path = provider.ConfigFile ?? throw Refusal(Findings.FromHandler(DiagnosticSeverity.Error, "The File provider needs the parameter configfile."));

        // An ID is a file's name, never a way out of the folder.
        return new TranslationTable(ReadFile(path) ?? throw Refusal(Problems.MainFileMissing(path)), path, options, id =>
            provider.NotesDir is { } folder && !id.AsSpan().ContainsAny('/', '\\') && ReadFile(ConfigPath.Join(folder, id)) is { } note ? note.Form.Decode(note.Stored) : null);

        ApacheConfException Refusal(Problem problem) => new([(provider.SourceOf("configfile") ?? provider.Source).Diagnose(problem)]);

        SourceText? ReadFile(string file)
        {
            try
            {
                DiskEntry entry = disk.Find(disk.Absolute(file));
                return entry.Kind switch
                {
                    EntryKind.File => Decode(disk.Read(entry, options.Limits.MaxFileBytes), file, options),
                    EntryKind.Special => throw Refusal(Problems.NotAFile(file)),
                    EntryKind.Failed => throw Refusal(Problems.Unreadable(file, entry.Failure!)),
                    _ => null,
                };
            }
            catch (Exception exception) when (Disk.IsFailure(exception))
            {
                throw Refusal(Problems.Unreadable(file, exception));
            }
        }
    }

    private static SourceText Decode(ReadOnlyMemory<byte>? bytes, string path, LoadOptions options) => bytes is { } content
        ? new SourceText(content, options.Encoding, LineGrammar.Current)
        : throw ApacheConfException.About(path, new Loading.Budget(options.Limits, default).FileTooLarge(path));
}

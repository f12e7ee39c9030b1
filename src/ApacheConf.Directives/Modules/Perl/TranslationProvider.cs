using ApacheConf.Directives.Values;

namespace ApacheConf.Directives;

/// <summary>A provider of any class. The module's own File, DB and BDB come as the types derived from this one.</summary>
public class TranslationProvider
{
    private readonly Dictionary<string, Setting<string>> _parameters;

    private protected TranslationProvider(TranslationDirectives.Server server)
    {
        (ClassName, Source, _parameters) = (server.ClassName, server.Provider!, new(server.Parameters, StringComparer.OrdinalIgnoreCase));
        Parameters = _parameters.ToDictionary(pair => pair.Key, pair => pair.Value.Value, StringComparer.OrdinalIgnoreCase).AsReadOnly();
    }

    /// <summary>The class as it is written, such as <c>DB</c> or <c>My::Provider</c>.</summary>
    public string ClassName { get; }

    /// <summary>The parameters, by their names in lower case.</summary>
    public IReadOnlyDictionary<string, string> Parameters { get; }

    /// <summary>The directive or section.</summary>
    public Directive Source { get; }

    /// <summary>The line that set a parameter, or null.</summary>
    public Directive? SourceOf(string parameter) => _parameters.GetValueOrDefault(parameter)?.Source;

    /// <summary>Returns the class and the names of its parameters, without their values.</summary>
    public override string ToString() => $"{ClassName}({string.Join(", ", Parameters.Where(pair => pair.Value != "").Select(pair => pair.Key))})";

    internal static TranslationProvider Of(TranslationDirectives.Server server) => server.ClassName.Replace("Apache2::Translation::", "", StringComparison.Ordinal) switch
    {
        "File" => new FileTranslationProvider(server),
        "DB" => new DbTranslationProvider(server),
        "BDB" => new BdbTranslationProvider(server),
        _ => new TranslationProvider(server),
    };

    /// <summary>To the module, a size is whatever starts with a digit.</summary>
    internal static int? SizeOf(string? text) => text is [>= '0' and <= '9', ..] ? Numbers.Leading(text) : null;

    private protected string? Text(string name) => Parameters.GetValueOrDefault(name);

    // Perl's truth.
    private protected bool Flag(string name) => Text(name) is not (null or "" or "0");

    /// <summary>A parameter that is a path, through the hooks and against the parameter <c>root</c> or else ServerRoot.</summary>
    private protected string? Path(string name)
    {
        Loading.LoadedConfig config = Source.View.Owner;
        string root = config.State.ServerRoot;
        return Text(name) is { Length: > 0 } path ? config.Paths.Transform(Source.View.Nodes, Source.Index, path, root, Text("root") is { } own ? config.Paths.Absolute(own, root) : root) : null;
    }
}

/// <summary>The provider that keeps its table in a text file.</summary>
public sealed class FileTranslationProvider : TranslationProvider
{
    internal FileTranslationProvider(TranslationDirectives.Server server)
        : base(server) => (ConfigFile, NotesDir) = (Path("configfile"), Path("notesdir"));

    /// <summary>The table's absolute path, or null.</summary>
    public string? ConfigFile { get; }

    /// <summary>The absolute path of the folder that has a file of notes for each record's ID, or null.</summary>
    public string? NotesDir { get; }

    /// <summary>Reads the table and its notes, through the configuration's file system and within its limits.</summary>
    /// <exception cref="ApacheConfException">No table is named, it cannot be read, or a header in it is malformed.</exception>
    public TranslationTable ReadTable() => TranslationTable.Read(this);
}

/// <summary>The provider that keeps its table in a DBI database, which is never opened here. A parameter that is not set is null.</summary>
public sealed class DbTranslationProvider : TranslationProvider
{
    internal DbTranslationProvider(TranslationDirectives.Server server)
        : base(server)
    {
    }

    /// <summary>The DBI data source.</summary>
    public string? Database => Text("database");

    /// <summary>The database user.</summary>
    public string? User => Text("user");

    /// <summary>That user's password.</summary>
    public string? Password => Text("password");

    /// <summary>The translation table.</summary>
    public string? Table => Text("table");

    /// <summary>The column of keys.</summary>
    public string? KeyColumn => Text("key");

    /// <summary>The column of URIs.</summary>
    public string? UriColumn => Text("uri");

    /// <summary>The column of block numbers.</summary>
    public string? BlockColumn => Text("block");

    /// <summary>The column of order numbers.</summary>
    public string? OrderColumn => Text("order");

    /// <summary>The column of actions.</summary>
    public string? ActionColumn => Text("action");

    /// <summary>The column of IDs.</summary>
    public string? IdColumn => Text("id");

    /// <summary>The column of notes.</summary>
    public string? NotesColumn => Text("notes");

    /// <summary>The table whose counter says when the cache is stale.</summary>
    public string? CacheTable => Text("cachetbl");

    /// <summary>That counter's column.</summary>
    public string? CacheColumn => Text("cachecol");

    /// <summary>How many look-ups are cached; null for no limit. The default is 1,000.</summary>
    public int? CacheSize => SizeOf(Text("cachesize") ?? "1000");

    /// <summary>Whether the connection is kept apart from Apache::DBI's pool.</summary>
    public bool IsSingleton => Flag("singleton");
}

/// <summary>The provider that keeps its table in Berkeley DB, which is never opened here.</summary>
public sealed class BdbTranslationProvider : TranslationProvider
{
    internal BdbTranslationProvider(TranslationDirectives.Server server)
        : base(server) => EnvironmentDir = Path("bdbenv");

    /// <summary>The absolute path of the database's folder (<c>bdbenv</c>), or null.</summary>
    public string? EnvironmentDir { get; }

    /// <summary>Whether it is opened for reading only.</summary>
    public bool IsReadOnly => Flag("readonly");
}

using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>Where the values of a <see cref="RewriteMap"/> come from.</summary>
public enum RewriteMapKind
{
    /// <summary><c>txt:</c>, a file of keys and values.</summary>
    Text,

    /// <summary><c>rnd:</c>, such a file where one of several values is picked by chance.</summary>
    Random,

    /// <summary><c>int:</c>, a function such as <c>tolower</c>.</summary>
    Function,

    /// <summary><c>prg:</c>, a program.</summary>
    Program,

    /// <summary><c>dbm:</c>, a database in a file.</summary>
    Dbm,

    /// <summary><c>dbd:</c> or <c>fastdbd:</c>, an SQL query.</summary>
    Sql,
}

/// <summary>A <c>RewriteMap</c>.</summary>
public sealed class RewriteMap : IDirectiveValue, IReachable
{
    private static readonly ByteString[] Functions = ["toupper", "tolower", "escape", "unescape"];

    private readonly ByteString _argument;

    private RewriteMap(Directive source, string name, RewriteMapKind kind, ByteString argument) =>
        (Source, Name, Kind, _argument) = (source, name, kind, argument);

    /// <summary>Its name, in which case matters.</summary>
    public string Name { get; }

    /// <summary>Where its values come from.</summary>
    public RewriteMapKind Kind { get; }

    /// <summary>The file's absolute path, the function's name, the program's command or the query.</summary>
    public string Argument => _argument.ToString();

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    /// <summary>Returns the line.</summary>
    public override string ToString() => Source.ToString();

    Clue IReachable.ClueIn(HostContent host)
    {
        ByteString[] keys = [.. Entries(host.Files).Keys.Take(HostContent.MaxNames)];
        return Clue.Of(keys.Select(Tweak.Fill.Of), keys.Select(Tweak.Path.Of));
    }

    internal static RewriteMap Parse(Line line)
    {
        (ByteString type, ByteString? rest) = line.Path(1).Cut(':');
        RewriteMapKind? kind = rest is null ? null : type.Lower().ToString() switch
        {
            "txt" => RewriteMapKind.Text,
            "rnd" => RewriteMapKind.Random,
            "int" => RewriteMapKind.Function,
            "prg" => RewriteMapKind.Program,
            "dbd" or "fastdbd" => RewriteMapKind.Sql,
            ['d', 'b', 'm', ..] => RewriteMapKind.Dbm,
            _ => null,
        };

        // With no type that httpd knows, the whole argument names a text file.
        ByteString argument = kind is null ? line.Path(1) : rest!;
        if (kind == RewriteMapKind.Function && !Functions.Contains(argument) && !line.Server.MayHaveOtherModules)
        {
            line.Refuse($"'{Problem.Brief(argument)}' is not one of: {string.Join(", ", Functions)}", 1);
        }

        if (kind == RewriteMapKind.Sql)
        {
            line.RequireModule("dbd", "A map in a database", 1);
        }

        bool isFile = kind is null or RewriteMapKind.Text or RewriteMapKind.Random or RewriteMapKind.Dbm;
        return new RewriteMap(line.Directive, line[0], kind ?? RewriteMapKind.Text, isFile ? line.Server.Absolute(argument) : argument);
    }

    /// <summary>The value for a key; null where there is none.</summary>
    internal ByteString? Find(Request request, ByteString key)
    {
        ByteString? value = Kind switch
        {
            RewriteMapKind.Text or RewriteMapKind.Random => FindInFile(request, key),
            RewriteMapKind.Function when Functions.Contains(_argument) => Call(key),
            RewriteMapKind.Dbm or RewriteMapKind.Sql => DoubtAbout(request, UndecidedCodes.Database, "This map is a database, which is not opened.", $"the map {Name} {LacksKey(key)}"),
            _ => DoubtAbout(request, UndecidedCodes.Program, "This map is a program, which is not run.", assumption: null),
        };
        request.Note(Source, value is null ? "the map has no value for {0}" : "the map gives {1} for {0}", key, value);
        return value;
    }

    /// <summary>All that a text map holds. Nothing for another kind, or where its file cannot be read here.</summary>
    internal IReadOnlyDictionary<ByteString, ByteString> Entries(SiteFiles files) =>
        (Kind is RewriteMapKind.Text or RewriteMapKind.Random ? files.Read(files.FindOnDisk(_argument), ParseTable) : null) ?? [];

    private static TextTable ParseTable(ByteString text)
    {
        TextTable table = [];
        foreach (ByteString line in text.Split('\n'))
        {
            ByteString[] words = line.Split([' ', '\t', '\r', '\v', '\f'], StringSplitOptions.RemoveEmptyEntries);
            if (words.Length >= 2 && line[0] != '#' && line.Begins(words[0]))
            {
                table.TryAdd(words[0], words[1]);
            }
        }

        return table;
    }

    private ByteString? FindInFile(Request request, ByteString key)
    {
        ByteString? value = request.ReadFile(Source, _argument, ParseTable, Kind == RewriteMapKind.Text ? LacksKey(key) : null)?.GetValueOrDefault(key);
        if (Kind != RewriteMapKind.Random || value is null)
        {
            return value;
        }

        ByteString[] choices = [.. value.Split('|').Distinct()];
        if (choices.Length > 1)
        {
            request.Doubt(Source, UndecidedCodes.Chance, "This map picks one of several values by chance.");
        }

        return choices[0];
    }

    private ByteString Call(ByteString key) => _argument.ToString() switch
    {
        "toupper" => key.Upper(),
        "tolower" => key.Lower(),
        "escape" => Urls.Escape(key),

        // A NUL ends the text.
        _ => Urls.Unescape(key, _ => true).Cut('\0').Before,
    };

    private static string LacksKey(ByteString key) => $"has no entry for \"{AbsentSite.Shown(key)}\"";

    private string? DoubtAbout(Request request, string code, string reason, string? assumption)
    {
        request.Doubt(Source, code, reason, assumption);
        return null;
    }

    private sealed class TextTable : Dictionary<ByteString, ByteString>;
}

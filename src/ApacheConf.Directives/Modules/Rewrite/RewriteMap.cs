using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>A <c>RewriteMap</c>.</summary>
/// <param name="Source">The directive.</param>
/// <param name="Name">Its name, which has case.</param>
/// <param name="Kind">Where its values come from.</param>
/// <param name="Argument">The file's absolute path, the function's name or the query.</param>
internal sealed record RewriteMap(Directive Source, string Name, RewriteMap.MapKind Kind, ByteString Argument)
{
    private static readonly ByteString[] Functions = ["toupper", "tolower", "escape", "unescape"];

    internal enum MapKind
    {
        Text,
        Random,
        Function,
        Program,
        Database,
    }

    public static RewriteMap Parse(Line line)
    {
        (ByteString type, ByteString? rest) = line.Path(1).Cut(':');
        MapKind? kind = rest is null ? null : type.Lower().ToString() switch
        {
            "txt" => MapKind.Text,
            "rnd" => MapKind.Random,
            "int" => MapKind.Function,
            "prg" => MapKind.Program,
            "dbd" or "fastdbd" or ['d', 'b', 'm', ..] => MapKind.Database,
            _ => null,
        };

        // With no type that httpd knows, the whole argument names a text file.
        ByteString argument = kind is null ? line.Path(1) : rest!;
        if (kind == MapKind.Function && !Functions.Contains(argument) && !line.Server.MayHaveOtherModules)
        {
            line.Refuse($"'{Problem.Brief(argument)}' is not one of: {string.Join(", ", Functions)}", 1);
        }

        if (type.Lower().ToString() is "dbd" or "fastdbd" && rest is not null)
        {
            line.RequireModule("dbd", "A map in a database", 1);
        }

        bool isFile = kind is null or MapKind.Text or MapKind.Random;
        return new RewriteMap(line.Directive, line[0], kind ?? MapKind.Text, isFile ? line.Server.Absolute(argument) : argument);
    }

    /// <summary>The value for a key; null where there is none.</summary>
    public ByteString? Find(Request request, ByteString key)
    {
        ByteString? value = Kind switch
        {
            MapKind.Text or MapKind.Random => FindInFile(request, key),
            MapKind.Function when Functions.Contains(Argument) => Call(key),
            MapKind.Database => DoubtAbout(request, UndecidedCodes.Database, "This map is a database, which is not opened.", $"the map {Name} {LacksKey(key)}"),
            _ => DoubtAbout(request, UndecidedCodes.Program, "This map is a program, which is not run.", assumption: null),
        };
        request.Note(Source, value is null ? "the map has no value for {0}" : "the map gives {1} for {0}", key, value);
        return value;
    }

    /// <summary>All that a text map holds. Nothing for another kind, or where its file cannot be read here.</summary>
    public IReadOnlyDictionary<ByteString, ByteString> Entries(SiteFiles files) =>
        (Kind is MapKind.Text or MapKind.Random ? files.Read(files.FindOnDisk(Argument), ParseTable) : null) ?? [];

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
        ByteString? value = request.ReadFile(Source, Argument, ParseTable, Kind == MapKind.Text ? LacksKey(key) : null)?.GetValueOrDefault(key);
        if (Kind != MapKind.Random || value is null)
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

    private ByteString Call(ByteString key) => Argument.ToString() switch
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

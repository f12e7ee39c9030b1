using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Mime;

/// <summary>What an extension can say of a file.</summary>
internal enum Facet
{
    Type,
    Charset,
    Language,
    Encoding,
    Handler,
    InputFilter,
    OutputFilter,
}

/// <summary>The words of <c>MultiviewsMatch</c>.</summary>
[Flags]
internal enum MultiviewsMatch
{
    NegotiatedOnly = 1,
    Any = 2,
    Handlers = 4,
    Filters = 8,
}

/// <summary>mod_mime's settings. Extensions are in lower case, with no dot.</summary>
internal sealed class MimeSettings
{
    private readonly List<(string Extension, Facet Facet)> _removed = [];

    public Dictionary<(string Extension, Facet Facet), Setting<string>> Meanings { get; private init; } = [];

    public Setting<ByteString>? TypesFile { get; set; }

    public string? DefaultLanguage { get; set; }

    public MultiviewsMatch? Match { get; set; }

    public bool? UsesPathInfo { get; set; }

    public void Add(Line line, Facet facet)
    {
        Setting<string> value = new(line[0].Lower(), line.Directive);
        foreach (string extension in Extensions(line, 1))
        {
            Meanings[(extension, facet)] = value;
        }
    }

    public void Remove(Line line, Facet facet)
    {
        foreach (string extension in Extensions(line, 0))
        {
            // An empty type also hides that of TypesConfig.
            if (facet == Facet.Type)
            {
                Meanings[(extension, facet)] = new Setting<string>("", line.Directive);
            }
            else
            {
                _removed.Add((extension, facet));
            }
        }
    }

    /// <summary>A removal acts once, on its own section and on those that it is first merged with.</summary>
    public MimeSettings With(MimeSettings inner)
    {
        MimeSettings merged = new()
        {
            Meanings = new(Meanings),
            TypesFile = TypesFile,
            DefaultLanguage = inner.DefaultLanguage ?? DefaultLanguage,
            Match = inner.Match ?? Match,
            UsesPathInfo = inner.UsesPathInfo ?? UsesPathInfo,
        };
        foreach (((string, Facet) key, Setting<string> value) in inner.Meanings)
        {
            merged.Meanings[key] = value;
        }

        inner._removed.ForEach(key => merged.Meanings.Remove(key));
        return merged;
    }

    private static IEnumerable<string> Extensions(Line line, int first) =>
        line.Arguments.Skip(first).Select(word => (word is ['.', .. var rest] ? rest : word).Lower());
}

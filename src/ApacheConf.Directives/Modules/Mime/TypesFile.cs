using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Mime;

/// <summary>The content of <c>TypesConfig</c>: lines of a type and its extensions.</summary>
internal sealed class TypesFile
{
    // Stands in where the file is not on this machine.
    private const string UsualTypes = """
        text/html html htm
        text/plain txt
        text/css css
        text/csv csv
        text/calendar ics
        text/javascript js mjs
        application/json json
        application/xml xml
        application/xhtml+xml xhtml
        application/atom+xml atom
        application/pdf pdf
        application/zip zip
        application/wasm wasm
        application/octet-stream bin
        image/png png
        image/jpeg jpg jpeg
        image/gif gif
        image/webp webp
        image/avif avif
        image/svg+xml svg svgz
        image/vnd.microsoft.icon ico
        font/woff woff
        font/woff2 woff2
        font/ttf ttf
        font/otf otf
        audio/mpeg mp3
        video/mp4 mp4
        video/webm webm
        """;

    private readonly Dictionary<string, string> _types = [];

    private TypesFile(string text)
    {
        foreach (string line in text.Split('\n'))
        {
            string[] words = line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries);
            for (int i = 1; i < words.Length && !words[0].StartsWith('#'); i++)
            {
                _types[words[i].Lower()] = words[0];
            }
        }
    }

    private static TypesFile Usual => field ??= new TypesFile(UsualTypes);

    /// <summary>The type of an extension, or null. A guess leaves <see cref="MimeNotes.TypeIsGuessed"/> in the notes.</summary>
    public static string? TypeOf(Request request, string extension)
    {
        Setting<ByteString>? named = MimeModule.Instance.ForServer(request).TypesFile;
        Exchange exchange = request.Exchange;
        TypesFile? file = named is null ? null : exchange.Files.Read(DocumentRoots.Find(request, named.Value), text => new TypesFile(text.ToString()));
        bool mayGuess = exchange.AssumesPages || exchange.Facts.IsPartial || exchange.Facts.Modules.AssumesAll;
        if (file is null && !mayGuess)
        {
            const string Reason =
                "The file's type comes from TypesConfig, which is not on this machine. To take the usual types, set SimulatorOptions.AssumePages.";
            Directive source = named?.Source ?? request.Server.Section;
            Undecided doubt = new(source, UndecidedCodes.Disk, Reason, "TypesConfig has the usual types") { IsOfAbsentSite = true };
            request.Notes.Set(MimeNotes.TypeIsGuessed, null, doubt);
        }

        return (file ?? Usual)._types.GetValueOrDefault(extension);
    }
}

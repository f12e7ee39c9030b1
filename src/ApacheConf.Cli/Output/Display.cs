using ApacheConf.Cli.Queries;

namespace ApacheConf.Cli.Output;

/// <summary>How directives look as text.</summary>
internal static class Display
{
    private static readonly string WorkingFolder = Directory.GetCurrentDirectory().Replace('\\', '/').TrimEnd('/') + "/";

    /// <summary>A directive's line or a section's header, with its arguments as httpd uses them.</summary>
    public static Piece[] Header(Directive directive)
    {
        string arguments = string.Concat(directive.QuotedArguments.Select(argument => " " + argument));
        Piece[] header = directive.IsSection
            ? [new($"<{directive.Name}", Ink.Cyan), arguments, new(">", Ink.Cyan)]
            : [new(directive.Name, Ink.Bold), arguments];
        return directive.IsActive ? header : Dimmed(header);
    }

    /// <summary>The same as it is typed, which is how its author knows it. A root has no text.</summary>
    public static Piece[] AsWritten(Directive directive)
    {
        string arguments = directive.Value == "" ? "" : " " + directive.Value;
        return directive switch
        {
            { Parent: null } => [],
            { IsSection: true } => [new($"<{directive.Name}", Ink.Cyan), arguments, new(">", Ink.Cyan)],
            _ => [new(directive.Name, Ink.Bold), arguments],
        };
    }

    /// <summary>A directive's place, or the file of a root.</summary>
    public static string NearPlace(Directive directive) =>
        directive.Parent is null ? Near(directive.Location.File) : Place(directive);

    /// <summary>Text in which each path beneath the working folder is written from there.</summary>
    public static string Near(string text)
    {
        string folder = WorkingFolder;
        if (folder == "/")
        {
            return text;
        }

        for (int at = text.LastIndexOf(folder, StringComparison.Ordinal); at >= 0; at = LastBefore(at))
        {
            int end = at + folder.Length;
            bool isWhole = (at == 0 || text[at - 1] is ' ' or '(' or '"') && end < text.Length && text[end] != ' ';
            text = isWhole ? text[..at] + text[end..] : text;
        }

        return text;

        int LastBefore(int end) => text.AsSpan(0, end).LastIndexOf(folder);
    }

    public static string HeaderText(Directive directive) =>
        string.Concat(Header(directive).Select(piece => piece.Text));

    public static Piece[] Dimmed(Piece[] pieces) => Array.ConvertAll(pieces, piece => piece with { Ink = Ink.Dim });

    /// <summary>A directive's place, and that of the <c>Use</c> where a macro made it.</summary>
    public static string Place(Directive directive) =>
        Near(directive.MacroUse() is { } use
            ? $"{directive.Location} (Use at {use.Location})"
            : directive.Location.ToString());

    /// <summary>A place to follow a line, without its file where that is <paramref name="knownFile"/>.</summary>
    public static Piece ShortPlace(SourceLocation place, string knownFile) =>
        new(place.File == knownFile ? $"  :{place.Line}" : Near($"  {place}"), Ink.Dim);
}

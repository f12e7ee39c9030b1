using ApacheConf.Cli.Queries;

namespace ApacheConf.Cli.Output;

/// <summary>How directives look as text.</summary>
internal static class Display
{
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

    /// <summary>A directive's place, written from the working folder where it lies beneath that.</summary>
    public static string NearPlace(Directive directive) =>
        Near(directive.Parent is null ? directive.Location.File : Place(directive));

    /// <summary>The same for any place.</summary>
    public static string Near(string place)
    {
        string folder = Directory.GetCurrentDirectory().Replace('\\', '/').TrimEnd('/') + "/";
        return folder != "/" && place.StartsWith(folder, StringComparison.Ordinal) ? place[folder.Length..] : place;
    }

    public static string HeaderText(Directive directive) =>
        string.Concat(Header(directive).Select(piece => piece.Text));

    public static Piece[] Dimmed(Piece[] pieces) => Array.ConvertAll(pieces, piece => piece with { Ink = Ink.Dim });

    /// <summary>A directive's place, and that of the <c>Use</c> where a macro made it.</summary>
    public static string Place(Directive directive) =>
        directive.MacroUse() is { } use
            ? $"{directive.Location} (Use at {use.Location})"
            : directive.Location.ToString();

    /// <summary>A place to follow a line, without its file where that is <paramref name="knownFile"/>.</summary>
    public static Piece ShortPlace(SourceLocation place, string knownFile) =>
        new(place.File == knownFile ? $"  :{place.Line}" : $"  {place}", Ink.Dim);
}

using System.Text.RegularExpressions;
using ApacheConf.Cli.Queries;

namespace ApacheConf.Cli.Output;

/// <summary>How directives look as text.</summary>
internal static class Display
{
    /// <summary>The folder from which paths are written, with a final slash. Each run of the command sets it.</summary>
    public static string WorkingFolder { get; set => field = value.Replace('\\', '/').TrimEnd('/') + "/"; } = "/";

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

    /// <summary>A path or a place, written from the working folder where it lies beneath that.</summary>
    public static string Near(string path) =>
        WorkingFolder != "/" && path.Length > WorkingFolder.Length && path.StartsWith(WorkingFolder, StringComparison.Ordinal)
            ? path[WorkingFolder.Length..]
            : path;

    /// <summary>
    /// The same for each word of a sentence. A working folder such as /app could be a URL's path, and stays.
    /// </summary>
    public static string InText(string text) =>
        WorkingFolder.AsSpan().Count('/') > 2 && text.Contains(WorkingFolder, StringComparison.Ordinal)
            ? Regex.Replace(text, $@"(?<=^|[ (""]){Regex.Escape(WorkingFolder)}(?=\S)", "")
            : text;

    public static string HeaderText(Directive directive) =>
        string.Concat(Header(directive).Select(piece => piece.Text));

    public static Piece[] Dimmed(Piece[] pieces) => Array.ConvertAll(pieces, piece => piece with { Ink = Ink.Dim });

    /// <summary>A directive's place, and that of the <c>Use</c> where a macro made it.</summary>
    public static string Place(Directive directive) =>
        Near(directive.Location.ToString())
        + (directive.MacroUse() is { } use ? $" (Use at {Near(use.Location.ToString())})" : "");

    /// <summary>A place to follow a line, without its file where that is <paramref name="knownFile"/>.</summary>
    public static Piece ShortPlace(SourceLocation place, string knownFile) =>
        new(place.File == knownFile ? $"  :{place.Line}" : $"  {Near(place.ToString())}", Ink.Dim);
}

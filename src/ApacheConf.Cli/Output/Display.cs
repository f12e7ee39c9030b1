using ApacheConf.Syntax;

namespace ApacheConf.Cli.Output;

/// <summary>How directives and diagnostics look as text.</summary>
internal static class Display
{
    /// <summary>A directive's line or a section's header, with its arguments as httpd uses them.</summary>
    public static Piece[] Header(Directive directive)
    {
        WordGrammar grammar = WordGrammar.For(directive.Name);
        string arguments = string.Concat(directive.Arguments.Select(argument => " " + (Quoting.Spell(argument, grammar, directive.IsSection) ?? argument)));
        (Ink name, Ink rest) = !directive.IsActive ? (Ink.Dim, Ink.Dim) : (directive.IsSection ? Ink.Cyan : Ink.Bold, Ink.Plain);
        return directive.IsSection ? [new($"<{directive.Name}", name), new(arguments, rest), new(">", name)] : [new(directive.Name, name), new(arguments, rest)];
    }

    public static string HeaderText(Directive directive) => string.Concat(Header(directive).Select(piece => piece.Text));

    /// <summary>A directive's place, and that of the <c>Use</c> where a macro made it.</summary>
    public static string Place(Directive directive) =>
        directive.Origin is { } use && use.Is("Use") ? $"{directive.Location} (Use at {use.Location})" : directive.Location.ToString();

    public static void Diagnostic(Channel channel, Diagnostic diagnostic)
    {
        SourceLocation at = diagnostic.Location;
        (string severity, Ink ink) = diagnostic.IsError ? ("error", Ink.Red) : ("warning", Ink.Yellow);
        channel.Line(new Piece($"{at.File}:{at.Line}:{at.Column}: ", Ink.Bold), new Piece($"{severity} {diagnostic.Code}: ", ink), diagnostic.Message);
        if (diagnostic.SourceLine is { } line && at.Column <= line.Length + 1)
        {
            // The caret's line has the same tabs and widths as the text before it.
            string before = string.Concat(new Piece(line[..(at.Column - 1)]).Safe.Select(c => c == '\t' ? "\t" : new string(' ', char.IsSurrogate(c) || c < 0x1100 ? 1 : new Spectre.Console.Rendering.Segment($"{c}").CellCount())));
            channel.Line("    ", line);
            channel.Line("    ", before, new Piece("^", ink));
        }

        foreach (SourceLocation step in diagnostic.Chain.Take(10))
        {
            channel.Line(new Piece($"    from {step}", Ink.Dim));
        }

        if (diagnostic.Chain.Count > 10)
        {
            channel.Line(new Piece($"    and {diagnostic.Chain.Count - 10} more", Ink.Dim));
        }
    }
}

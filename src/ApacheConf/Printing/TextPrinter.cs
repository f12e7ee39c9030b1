using System.Text;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Printing;

/// <summary>Writes a directive and all below it as configuration text that loads back to the same tree.</summary>
internal static class TextPrinter
{
    private const int MaxIndent = 64;

    public static string Print(Directive top)
    {
        StringBuilder text = new();
        bool wholeFile = top.Index == Node.Root;
        int depth = 0;
        foreach ((Directive directive, bool entering) in top.Tour())
        {
            int opened = directive.Row.Reading;
            int reading = entering ? opened : top.View.Nodes.ClosedElsewhere.GetValueOrDefault(directive.Index, opened);
            if (directive.Index == Node.Root || (directive != top && IsBroughtAgain(reading, top)))
            {
                continue;
            }

            if (entering)
            {
                foreach (string comment in directive == top ? [] : directive.Comments)
                {
                    AppendLine(text, depth, $"# {comment}".TrimEnd());
                }

                AppendLine(text, depth, Header(directive, asTyped: wholeFile && !top.View.IsEffective));
                text.Append(directive.RawBody).Append(directive.RawBody is null or "" or [.., '\n'] ? "" : "\n");
                depth += directive.IsSection ? 1 : 0;
            }
            else if (directive.IsSection)
            {
                depth = Math.Max(0, depth - 1);
                AppendLine(text, depth, directive.Is("Perl") ? "</Perl>" : $"</{directive.Name}>");
            }
        }

        return text.ToString(0, text.Length - (wholeFile || text.Length == 0 ? 0 : 1));
    }

    // In Root, an Include or Use that is printed brings its lines again when the text is loaded.
    private static bool IsBroughtAgain(int reading, Directive top) =>
        !top.View.IsEffective
        && top.View.OrNull(top.View.Nodes.Readings[reading].Origin) is { } origin
        && origin.Ancestors().Contains(top);

    private static string Header(Directive directive, bool asTyped)
    {
        NodeTable nodes = directive.View.Nodes;
        ReadOnlyMemory<byte> bytes = asTyped ? nodes.TypedText(directive.Index) : nodes.Text(directive.Index);
        string line = Encoding.UTF8.GetString(bytes.Span);

        // Effective has no ServerRoot line, so its paths are written in full.
        bool hasPaths = directive.View.IsEffective && directive.Definition?.PathArguments is not null;
        if (hasPaths && !directive.Arguments.SequenceEqual(nodes.Words(directive.Index)))
        {
            string arguments = string.Join(' ', directive.QuotedArguments);
            return directive.IsSection ? $"<{directive.Name} {arguments}>" : $"{directive.Name} {arguments}";
        }

        return line.StartsWith('#') ? $"\"{directive.Name}\" {directive.Value}" : line;
    }

    private static void AppendLine(StringBuilder text, int depth, string line) =>
        text.Append(' ', 4 * Math.Min(depth, MaxIndent)).Append(Quoting.Terminated(line)).Append('\n');
}

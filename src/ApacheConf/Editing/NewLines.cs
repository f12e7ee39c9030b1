using System.Text;
using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Editing;

/// <summary>
/// Lines that are about to be added, without indentation or line ends. No name or value in them can become a further
/// line.
/// </summary>
/// <param name="Lines">The physical lines.</param>
/// <param name="Arguments">The arguments, where the caller gave them one by one and not as text.</param>
internal sealed record NewLines(string[] Lines, string[]? Arguments)
{
    public static NewLines Directive(string name, string[] arguments, Func<string, bool> wouldSplit) =>
        new([Header(name, arguments, isSection: false, wouldSplit)], arguments);

    public static NewLines Section(string name, string[] arguments, Func<string, bool> wouldSplit)
    {
        string header = Header(name, arguments, isSection: true, wouldSplit);

        // mod_perl takes its closing tag in no other letter case.
        string closing = name.Equals("Perl", StringComparison.OrdinalIgnoreCase) ? "Perl" : name;
        return new([$"<{header}>", $"</{closing}>"], arguments);
    }

    public static NewLines Parsed(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] lines = text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n');
        Array.ForEach(lines, line => CheckValue(line, nameof(text)));
        lines = lines[^1] == "" ? lines[..^1] : lines;
        if (lines is [.., var last])
        {
            // A continuation must not reach the line that follows in the file.
            lines[^1] = last == "" && lines is [.., [.., '\\'], _] ? " " : Quoting.Terminated(last);
        }

        return new(lines, Arguments: null);
    }

    public static void CheckName(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        bool isPlain = name != "" && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '.' or ':');
        if (!isPlain || name.Equals("__END__", StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException(
                $"'{Problem.Brief(name)}' is not a directive's name. Use letters, digits and _ - . : only.",
                nameof(name));
        }
    }

    public static string Spell(string argument, WordGrammar grammar, bool inHeader, char preferredQuote = '\0')
    {
        CheckValue(argument, "arguments");
        return Quoting.Spell(argument, grammar, inHeader, preferredQuote)
            ?? throw new ArgumentException(
                "mod_rewrite cannot read an argument that needs quotes and holds both kinds. "
                + "Write one of them as \\x22 or \\x27.");
    }

    public string Joined(string lineEnd) => string.Concat(Lines.Select(line => line + lineEnd));

    /// <summary>The logical lines, in the encoding and with the line ends of a gap's file.</summary>
    public List<LineContent> ContentsAt(Gap gap)
    {
        SourceText file = gap.File.Source;
        LineContent whole = LineContent.Of(Joined(gap.LineEnd), file.Form);
        StoredLines lines = new(SourceText.OfUtf8(whole.Text, file.Grammar), whole.Stored, file.Form);
        return [.. Enumerable.Range(0, lines.Count).Select(number => lines[number])];
    }

    private static string Header(string name, string[] arguments, bool isSection, Func<string, bool> wouldSplit)
    {
        CheckName(name);
        ArgumentNullException.ThrowIfNull(arguments);
        WordGrammar grammar = WordGrammar.For(name);
        IEnumerable<string> words =
            arguments.Select(argument => Spell(argument, grammar, isSection, wouldSplit(argument) ? '"' : '\0'));
        return string.Join(' ', words.Prepend(name));
    }

    private static void CheckValue(string value, string parameter)
    {
        ArgumentNullException.ThrowIfNull(value, parameter);
        bool isWholeText = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(value)) == value;
        if (value.AsSpan().ContainsAny('\r', '\n', '\0') || !isWholeText)
        {
            throw new ArgumentException(
                "A line break, a NUL or half a surrogate pair cannot be written into a line.", parameter);
        }
    }
}

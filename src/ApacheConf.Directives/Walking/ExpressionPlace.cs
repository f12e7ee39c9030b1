using ApacheConf.Syntax;

namespace ApacheConf.Directives.Walking;

/// <summary>Where in a line the fault of an expression lies.</summary>
/// <param name="Argument">The argument that holds it.</param>
/// <param name="Part">The characters at fault; null where they cannot be told.</param>
internal readonly record struct ExpressionPlace(int Argument, Range? Part)
{
    /// <summary>Finds the place.</summary>
    /// <param name="line">The line.</param>
    /// <param name="index">The argument in which the expression starts.</param>
    /// <param name="expression">The expression, as bytes.</param>
    /// <param name="offset">The byte of the expression at which the fault starts.</param>
    public static ExpressionPlace Of(Line line, int index, ByteString expression, int offset)
    {
        if (index < 0 || index >= line.Count)
        {
            return new ExpressionPlace(index, null);
        }

        int length = TokenLength(expression[offset..]);
        int start = line.Bytes(index).AsSpan().LastIndexOf(expression.AsSpan());
        if (start >= 0)
        {
            return Within(line, index, start + offset, length);
        }

        // The expression is the rest of the line, quotes and all.
        ByteString rest = line.TextAfter(index);
        start = rest.IndexOf(expression);
        Word[] words = WordGrammar.Standard.Split(rest.ToArray());
        int number = Array.FindLastIndex(words, word => word.Whole.Start <= start + offset);
        if (start < 0 || number < 0 || index + number >= line.Count)
        {
            return new ExpressionPlace(index, null);
        }

        int within = start + offset - words[number].Inner.Start;
        return within < 0 ? new ExpressionPlace(index + number, null) : Within(line, index + number, within, length);
    }

    private static ExpressionPlace Within(Line line, int index, int start, int length)
    {
        ByteString bytes = line.Bytes(index);
        return new ExpressionPlace(index, Characters(start)..Characters(start + length));

        int Characters(int count)
        {
            ByteString before = bytes[..Math.Min(count, bytes.Length)];
            return bytes.Length == line[index].Length ? before.Length : before.DecodeUtf8().Length;
        }
    }

    // A whole %{…}, a name, or else one character.
    private static int TokenLength(ByteString rest)
    {
        if (rest.Begins("%{") && rest.Contains('}'))
        {
            return rest.IndexOf('}') + 1;
        }

        return Math.Min(rest.Length, 1 + rest.Latin1.Skip(1).TakeWhile(char.IsAsciiLetterOrDigit).Count());
    }
}

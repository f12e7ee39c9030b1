namespace ApacheConf.Cli.Output;

/// <summary>Breaks styled text at its spaces. A word that fits no line, such as a long path, stays whole.</summary>
internal static class WordWrap
{
    /// <param name="pieces">The text. A word may run across pieces.</param>
    /// <param name="margin">What starts each line but the first.</param>
    /// <param name="width">The columns of a line.</param>
    public static List<Piece[]> Lines(ReadOnlySpan<Piece> pieces, Piece margin, int width)
    {
        List<Piece[]> lines = [];
        List<Piece> line = [];
        int used = 0;
        foreach (Word word in WordsOf(pieces))
        {
            int gap = word.Spaces.Sum(piece => piece.Columns);
            int length = word.Letters.Sum(piece => piece.Columns);

            // A long word, which the terminal would break, gets as little of the margin as lets it fit.
            bool canFit = length <= width;
            int indent = canFit ? Math.Min(margin.Text.Length, width - length) : margin.Text.Length;
            if (used + gap + length > width && line.Count > 0 && used + gap > indent)
            {
                lines.Add([.. line]);
                line = [margin with { Text = margin.Text[..indent] }];
                used = indent;
            }
            else
            {
                line.AddRange(word.Spaces);
                used += gap;
            }

            line.AddRange(word.Letters);
            used += length;
        }

        lines.Add([.. line]);
        return lines;
    }

    private static List<Word> WordsOf(ReadOnlySpan<Piece> pieces)
    {
        List<Word> words = [new Word()];
        foreach (Piece piece in pieces)
        {
            ReadOnlySpan<char> rest = piece.Text;
            while (!rest.IsEmpty)
            {
                bool isSpace = rest[0] == ' ';
                int end = isSpace ? rest.IndexOfAnyExcept(' ') : rest.IndexOf(' ');
                ReadOnlySpan<char> run = end < 0 ? rest : rest[..end];
                if (isSpace && words[^1].Letters.Count > 0)
                {
                    words.Add(new Word());
                }

                (isSpace ? words[^1].Spaces : words[^1].Letters).Add(piece with { Text = run.ToString() });
                rest = rest[run.Length..];
            }
        }

        return words.FindAll(word => word.Letters.Count > 0);
    }

    /// <summary>A word, with the spaces before it.</summary>
    private sealed class Word
    {
        public List<Piece> Spaces { get; } = [];

        public List<Piece> Letters { get; } = [];
    }
}

using System.Text.Json;
using ApacheConf.LanguageServer.Protocol;

namespace ApacheConf.LanguageServer.Documents;

/// <summary>A text as the editor has it now.</summary>
internal sealed record OpenText(string Uri, int Version, string Text)
{
    /// <summary>Null for a text that has no file.</summary>
    public string? Path => FileUris.PathOf(Uri);

    // As to httpd, a CR alone is no line end, unless the text has no other.
    private char LineEnd => Text.Contains('\n') || !Text.Contains('\r') ? '\n' : '\r';

    /// <summary>The text after one of the protocol's content changes.</summary>
    public OpenText After(JsonElement change)
    {
        if (change.Optional("range") is not { } range)
        {
            return this with { Text = change.Text("text") };
        }

        int start = OffsetOf(range.Position("start"));
        int end = Math.Max(start, OffsetOf(range.Position("end")));
        return this with { Text = string.Concat(Text.AsSpan(0, start), change.Text("text"), Text.AsSpan(end)) };
    }

    /// <summary>Where each line of this text is in a later one. Null for the lines from the first that differs to the last.</summary>
    public Func<int, int?> LineNumbersIn(OpenText later)
    {
        (string[] old, string[] now) = (Text.Split(LineEnd), later.Text.Split(later.LineEnd));
        int above = old.AsSpan().CommonPrefixLength(now);
        int below = old.Skip(above).Reverse().Zip(now.Skip(above).Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        return line => line <= above ? line : line > old.Length - below ? line + now.Length - old.Length : null;
    }

    private int OffsetOf(Position place)
    {
        (int start, char lineEnd) = (0, LineEnd);
        for (int line = 1; line < place.Line; line++)
        {
            start = Text.IndexOf(lineEnd, start) + 1;
            if (start == 0)
            {
                return Text.Length;
            }
        }

        ReadOnlySpan<char> rest = Text.AsSpan(start);
        int length = rest.IndexOf(lineEnd) is >= 0 and var end ? end - (rest[..end].EndsWith('\r') ? 1 : 0) : rest.Length;
        return start + Math.Min(place.Column - 1, length);
    }
}

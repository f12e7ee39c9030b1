namespace ApacheConf.Directives.Comparing.RequestLists;

/// <summary>Cuts a stream into lines through one buffer, so that no line, however long, takes more memory.</summary>
internal static class BoundedLines
{
    private const int MaxLength = 1 << 17;

    /// <summary>Each line, trimmed; null for one that is too long.</summary>
    public static IEnumerable<ByteString?> Of(PeekedStream stream)
    {
        bool hasOnlyReturns = stream.Head.Contains((byte)'\r') && !stream.Head.Contains((byte)'\n');
        byte lineEnd = (byte)(hasOnlyReturns ? '\r' : '\n');
        byte[] buffer = new byte[MaxLength];
        (int start, int end, bool isTooLong) = (0, 0, false);
        while (true)
        {
            int feed = Array.IndexOf(buffer, lineEnd, start, end - start);
            if (feed >= 0)
            {
                yield return isTooLong ? null : Line(start, feed);
                (start, isTooLong) = (feed + 1, false);
                continue;
            }

            if (end - start == MaxLength)
            {
                (start, isTooLong) = (end, true);
            }

            Array.Copy(buffer, start, buffer, 0, end - start);
            (start, end) = (0, end - start);
            int read = stream.Read(buffer, end, MaxLength - end);
            if (read == 0)
            {
                break;
            }

            end += read;
        }

        if (end > 0 || isTooLong)
        {
            yield return isTooLong ? null : Line(0, end);
        }

        ByteString Line(int from, int to) => ByteString.Of(buffer.AsSpan(from..to)).Trim(' ', '\t', '\r');
    }
}

namespace ApacheConf.Loading;

/// <summary>One <c>Use</c>: the macro's lines with its arguments put in, made one at a time.</summary>
internal sealed class MacroUse(
    Macro macro, byte[][] arguments, int reading, LineArena arena, Budget budget, Reporter reporter)
{
    private int _next;

    public Macro Macro => macro;

    public bool TryRead(out SourceLine line)
    {
        if (_next == macro.Lines.Count)
        {
            line = default;
            return false;
        }

        line = macro.Lines[_next++];
        line.Reading = reading;
        line.End = 0;
        line.LeadEnd = 0;
        budget.AddBytes(line.Text.Length + (4 * Budget.SmallStep));
        if (line.Text.Span.ContainsAny(macro.FirstBytes))
        {
            Substitute(ref line);
        }

        return true;
    }

    private void Substitute(ref SourceLine line)
    {
        budget.AddBytes(4 * Budget.SmallStep);
        List<byte> text = arena.StartLine();
        ReadOnlySpan<byte> rest = line.Text.Span;
        for (int found = rest.IndexOfAny(macro.FirstBytes); found >= 0; found = rest.IndexOfAny(macro.FirstBytes))
        {
            budget.AddBytes(Budget.SmallStep + (4 * arguments.Length));
            int parameter = LongestAt(rest[found..]);
            text.AddRange(rest[..(parameter < 0 ? found + 1 : found)]);
            if (parameter < 0)
            {
                rest = rest[(found + 1)..];
                continue;
            }

            byte[] name = macro.Parameters[parameter];
            byte[] value = arguments[parameter];
            rest = rest[(found + name.Length)..];
            byte[] put = name[0] == '@' && !name.AsSpan().SequenceEqual(value) ? Quoted(value) : value;
            if (text.Count + put.Length + rest.Length > Macro.MaxLineBytes)
            {
                reporter.Report(Problems.MacroLineTooLong(macro.Name, macro.Location.Value), line);
                return;
            }

            // mod_macro moves on by the length of the unquoted value, so it searches the end of a quoted one again.
            bool searchedAgain = put.AsSpan(value.Length).ContainsAny(macro.FirstBytes);
            text.AddRange(put.AsSpan(0, searchedAgain ? value.Length : put.Length));
            rest = searchedAgain ? (byte[])[.. put.AsSpan(value.Length), .. rest] : rest;
            budget.AddBytes(searchedAgain ? rest.Length : 0);
        }

        text.AddRange(rest);
        line.Text = arena.KeepLine();
        line.IsSubstituted = true;
    }

    private int LongestAt(ReadOnlySpan<byte> text)
    {
        int longest = -1;
        for (int i = 0; i < arguments.Length; i++)
        {
            byte[] name = macro.Parameters[i];
            if (text.StartsWith(name) && (longest < 0 || name.Length > macro.Parameters[longest].Length))
            {
                longest = i;
            }
        }

        return longest;
    }

    private static byte[] Quoted(byte[] value)
    {
        List<byte> quoted = [(byte)'"'];
        foreach (byte next in value)
        {
            if (next is (byte)'"' or (byte)'\\')
            {
                quoted.Add((byte)'\\');
            }

            quoted.Add(next);
        }

        return [.. quoted, (byte)'"'];
    }
}

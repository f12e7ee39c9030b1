namespace ApacheConf.Patterns.Pcre;

/// <summary>The letters of <c>(?i)</c> and <c>(?i-s:...)</c>.</summary>
internal static class PcreOptionLetters
{
    public const string Unknown = "(? is followed by something that PCRE does not know";

    private const PcreMode BothExtended = PcreMode.Extended | PcreMode.ExtendedClasses;
    private const PcreMode ResetByCaret =
        PcreMode.IgnoreCase | PcreMode.Multiline | PcreMode.DotAll | PcreMode.NoAutoCapture | BothExtended;

    /// <summary>Reads the letters, and gives the mode that they lead to.</summary>
    public static PcreMode Read(PcreCursor cursor)
    {
        bool resets = cursor.Take("^");
        PcreMode on = OptionsOf(cursor.TakeWhile(char.IsAsciiLetter));
        PcreMode off = !resets && cursor.Take("-") ? OptionsOf(cursor.TakeWhile(char.IsAsciiLetter)) : 0;

        // A single x ends xx, and -x ends both.
        off |= (on & BothExtended) == PcreMode.Extended || off.HasFlag(PcreMode.Extended) ? PcreMode.ExtendedClasses : 0;
        PcreMode kept = resets ? cursor.Mode & ~ResetByCaret : cursor.Mode;
        return (kept | on) & ~off;
    }

    private static PcreMode OptionsOf(string letters)
    {
        PcreMode options = letters.Contains("xx", StringComparison.Ordinal) ? PcreMode.ExtendedClasses : 0;
        return letters.Aggregate(options, (all, letter) => all | OptionOf(letter));
    }

    private static PcreMode OptionOf(char letter) => letter switch
    {
        'i' => PcreMode.IgnoreCase,
        'm' => PcreMode.Multiline,
        's' => PcreMode.DotAll,
        'x' => PcreMode.Extended,
        'n' => PcreMode.NoAutoCapture,
        'U' => PcreMode.Ungreedy,
        'J' => PcreMode.None, // httpd allows duplicate names anyway.
        'a' or 'r' => throw new PcreStopException(null), // New in PCRE2 10.43.
        _ => throw new PcreStopException(Unknown),
    };
}

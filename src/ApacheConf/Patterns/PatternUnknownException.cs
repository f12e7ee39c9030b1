namespace ApacheConf.Patterns;

/// <summary>Whether a pattern matches is not known: it has no faithful translation, or it ran out of time.</summary>
internal sealed class PatternUnknownException(string pattern, bool timedOut) : Exception(Describe(pattern, timedOut))
{
    public bool TimedOut { get; } = timedOut;

    private static string Describe(string pattern, bool timedOut) => timedOut
        ? $"The pattern {ByteText.ToUnicode(pattern)} took too long to match."
        : $"The pattern {ByteText.ToUnicode(pattern)} uses a form of PCRE that is not modelled.";
}

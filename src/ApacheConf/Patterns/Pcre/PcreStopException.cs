namespace ApacheConf.Patterns.Pcre;

/// <summary>Ends the work on a pattern: PCRE refuses it or, with no reason given, it cannot be judged.</summary>
internal sealed class PcreStopException(string? reason) : Exception
{
    public string? Reason { get; } = reason;
}

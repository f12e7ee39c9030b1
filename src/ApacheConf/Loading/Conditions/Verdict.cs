namespace ApacheConf.Loading;

/// <summary>Whether a condition holds, or why it cannot be decided.</summary>
internal readonly record struct Verdict(bool Holds, string? Fault = null)
{
    public static Verdict Malformed(string fault) => new(Holds: false, fault);
}

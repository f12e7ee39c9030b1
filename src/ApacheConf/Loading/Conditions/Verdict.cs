namespace ApacheConf.Loading;

/// <summary>Whether a condition holds, or why it cannot be decided.</summary>
internal readonly record struct ConditionResult(bool Holds, string? Fault = null)
{
    public static ConditionResult Malformed(string fault) => new(Holds: false, fault);
}

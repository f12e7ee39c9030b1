using ApacheConf.Patterns;

namespace ApacheConf.Loading;

/// <summary>mod_version's <c>&lt;IfVersion [[!]operator] version&gt;</c>.</summary>
internal sealed class VersionCondition(LoadOptions options, Budget budget)
{
    private readonly int[] _server =
        [options.ServerVersion.Major, options.ServerVersion.Minor, Math.Max(0, options.ServerVersion.Build)];

    /// <param name="words">
    /// The header's words. mod_version gets them with the closing <c>&gt;</c> still among them.
    /// </param>
    public ConditionResult Decide(string[] words)
    {
        (string op, string? version) = words switch
        {
            [[.. var only, '>']] => ("=", only),
            [[_, ..] only, ">"] => ("=", only),
            [[_, ..] first, [.. var second, '>']] => (first, second),
            [[_, ..] first, [_, ..] second, ">"] => (first, second),
            [[_, ..] first, [.. var second, '>'], _] => (first, second),
            _ => ("", null),
        };
        if (version is null)
        {
            return ConditionResult.Malformed("write it as <IfVersion >= 2.4>, with nothing after it");
        }

        bool negated = op is ['!', _, ..];
        ConditionResult verdict = (negated ? op[1..] : op, version) switch
        {
            ("=" or "==", ['/', .. var pattern, '/']) => Match(pattern),
            ("~", _) => Match(version),
            ("=" or "==", _) => Compare(version, order => order == 0),
            ("<", _) => Compare(version, order => order < 0),
            ("<=", _) => Compare(version, order => order <= 0),
            (">", _) => Compare(version, order => order > 0),
            (">=", _) => Compare(version, order => order >= 0),
            _ => ConditionResult.Malformed($"{Problem.Brief(op)} is not one of =, ==, <, <=, >, >= and ~"),
        };
        return verdict with { Holds = verdict.Holds != negated };
    }

    private ConditionResult Compare(string version, Func<int, bool> accepts)
    {
        // A missing number is 0, so 2.4 is below 2.4.1.
        string[] parts = version.Split('.');
        int maxParts = parts[^1] == "" ? 4 : 3;
        if (parts[0] == "" || parts.Length > maxParts || !parts.All(part => part.All(char.IsAsciiDigit)))
        {
            return ConditionResult.Malformed($"{Problem.Brief(version)} is not a version such as 2.4.10, nor a /regex/");
        }

        int[] wanted = [.. parts.Concat(["", ""]).Take(3).Select(part => part == "" ? 0 : PcreCursor.Count(part))];
        return new ConditionResult(accepts(_server.AsSpan().SequenceCompareTo(wanted)));
    }

    private ConditionResult Match(string pattern)
    {
        budget.AddBytes(Budget.Action * (16L + pattern.Length));
        PcrePattern regex = new(pattern, options.Limits.RegexTimeout);
        if (regex.GroupsIn(string.Join('.', _server)) is { } groups)
        {
            return new ConditionResult(groups.Length > 0);
        }

        return ConditionResult.Malformed(regex.Error is { } error
            ? $"its regex is not valid: {error}"
            : "its regex uses a feature of PCRE that .NET lacks, or passed the limit RegexTimeout");
    }
}

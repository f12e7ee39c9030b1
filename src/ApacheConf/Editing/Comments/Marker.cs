using System.Text;
using System.Text.RegularExpressions;

namespace ApacheConf.Editing;

/// <summary>A comment that starts or ends a block: <c># BEGIN WordPress</c>, or cPanel's <c># php -- END handler</c>.</summary>
internal sealed partial record Marker(string Name, bool IsEnd)
{
    [GeneratedRegex(@"^#+\s*(?:\w+ -- )?(BEGIN|END)\s+(\S.*)$")]
    private static partial Regex Form { get; }

    /// <param name="line">A joined and trimmed line.</param>
    public static Marker? In(ReadOnlySpan<byte> line) =>
        line.StartsWith((byte)'#') && Form.Match(Encoding.UTF8.GetString(line)) is { Success: true } match
            ? new Marker(match.Groups[2].Value, match.Groups[1].Value == "END")
            : null;

    public override string ToString() => $"# {(IsEnd ? "END" : "BEGIN")} {Name}";
}

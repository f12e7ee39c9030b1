using System.Text.Json.Nodes;

namespace ApacheConf.Fuzz;

/// <summary>Makes byte strings by damaging and splicing the recorded expressions and patterns.</summary>
internal sealed class ExpressionMutator(string folder, Random random)
{
    private static readonly string[] Tokens =
    [
        "(", ")", "[", "]", "{", "}", "\\", "'", "\"", "%{", "$1", "|", "*", "+?", "{65535}", "{2,99}", "(?", "(?1)", "(?R)",
        "(?<=", "(?(", "(?|", "\\Q", "\\g{-", "\\k<", "\\p{", "\\N{", "[[:", "(*", "(?x)#", "!", " && ", " . ", ":", "/",
        " -ipmatch '", "base64(", "%{TIME}", "2147483648", "\0", "\n",
    ];

    private readonly string[] _expressions = Read(folder, "expressions.json", "text");
    private readonly string[] _patterns = Read(folder, "regexes.json", "pattern");

    public string Next() => random.Next(2) == 0
        ? Mutate(_expressions)
        : $"'ab' . %{{req:A}} =~ m;{Mutate(_patterns)}; && -n $0 . $1 . $2";

    private static string[] Read(string folder, string file, string member) =>
        [.. JsonNode.Parse(File.ReadAllBytes(Path.Join(folder, file))).AsArray().Select(item => (string)item[member])];

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];

    private string Mutate(string[] seeds)
    {
        string text = Pick(seeds);
        for (int count = random.Next(4); count > 0; count--)
        {
            int start = random.Next(text.Length + 1);
            int end = Math.Min(text.Length, start + (random.Next(2) * random.Next(12)));
            string put = random.Next(7) switch
            {
                0 => "",
                1 => ((char)random.Next(256)).ToString(),
                2 => Pick(seeds),
                3 => string.Concat(Enumerable.Repeat(text[start..end], random.Next(50) == 0 ? 2000 : 2)),
                _ => Pick(Tokens),
            };
            text = text[..start] + put + text[end..];
        }

        return text;
    }
}

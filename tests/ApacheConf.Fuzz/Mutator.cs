using System.Text;
using System.Text.Json.Nodes;
using ApacheConf.Directives.Tests;

namespace ApacheConf.Fuzz;

/// <summary>Makes inputs by damaging and splicing the fixtures.</summary>
internal sealed class Mutator(string fixtures, Random random)
{
    private static readonly byte[] Script = Encoding.UTF8.GetBytes(
        "if [ \"${APACHE_CONFDIR##/etc/}\" != a ]; then\n S=\"-${A:-b}\"\nelif test -z $S; then :\nelse S=`a`\nfi\nexport A=/x$S B='c' # d\ncase $A in\n a) unset B;;\nesac\n");

    private static readonly string[] Tokens =
    [
        "\n", "\r\n", "\r", "\\\n", "\\", "\"", "'", "\"\"", "<", "</", ">", "${", "}", "${A}", "$", "#", " ", "\t", "\0", "\uFEFF", "é", "\u201C", "*", "[", "]", "(", "(?", "..", "/", "//", "C:", "~", "!",
        "\nInclude inc\n", "\nInclude .\n", "\nDefine A ", "\n<Macro m $a @b>\n", "\n</Macro>\n", "\nUse m 1 2\n", "\n<Perl>\n", "\n</Perl>\n", "\n=pod\n", "\n=cut\n", "\n__END__\n",
        "\n<IfDefine A>\n", "\n</IfDefine>\n", "\nServerRoot ", "\n<IfVersion ~ ", "&&", ";", "99999999999",
    ];

    private readonly byte[][] _seeds =
    [
        .. Directory.GetFiles(fixtures, "*.conf", SearchOption.AllDirectories).SelectMany(path => Enumerable.Repeat(File.ReadAllBytes(path), 10)),
        .. Directory.GetFiles(Path.Join(fixtures, "conformance"), "*.json")
            .SelectMany(path => JsonNode.Parse(File.ReadAllText(path)).AsArray())
            .SelectMany(TextsOf)
            .Concat(CaseFiles.ReadAll(Path.Join(fixtures, "modules")).SelectMany(TextsOf))
            .Select(text => text.Replace("@ROOT@", "/r").Replace("@PORT0@", "80"))
            .Select(Encoding.UTF8.GetBytes),
    ];

    public Input Next() => new([Mutate(Seed()), Mutate(Seed()), random.Next(4) == 0 ? Mutate(Script) : []], random.Next(8) == 0);

    /// <summary>A recorded case's files of configuration.</summary>
    private static IEnumerable<string> TextsOf(JsonNode recorded) => recorded["files"].AsObject()
        .Where(file => Path.GetExtension(file.Key) is ".conf" or ".htaccess")
        .Select(file => (string)file.Value);

    private static IEnumerable<string> TextsOf(ModuleCase shown) => shown.Trials.Count > 0
        ? shown.Trials.Select(trial => trial.Configuration)
        : TextsOf(JsonNode.Parse(shown.ToSite()));

    private byte[] Seed() => _seeds[random.Next(_seeds.Length)];

    private byte[] Mutate(byte[] text)
    {
        for (int count = random.Next(6); count > 0; count--)
        {
            int start = random.Next(text.Length + 1);
            int end = Math.Min(text.Length, start + (random.Next(2) * random.Next(30)));
            byte[] other = Seed();
            byte[] put = random.Next(7) switch
            {
                0 => [],
                1 => [(byte)random.Next(256)],
                2 => other[random.Next(other.Length + 1)..],
                3 => [.. text[start..end], .. text[start..end]],
                _ => Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]),
            };
            text = [.. text[..start], .. put, .. text[end..]];
        }

        return random.Next(20) == 0 ? [0xFF, 0xFE, .. Encoding.Convert(Encoding.UTF8, Encoding.Unicode, text), .. new byte[random.Next(2)]] : text;
    }
}

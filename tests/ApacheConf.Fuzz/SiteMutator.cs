using System.Text;
using System.Text.Json.Nodes;
using ApacheConf.Directives.Tests;

namespace ApacheConf.Fuzz;

/// <summary>Makes a host's lines, an .htaccess file and a request's target by damaging those of the recorded sites.</summary>
internal sealed class SiteMutator(string fixtures, Random random)
{
    private static readonly string[] Tokens =
    [
        "%{", "${", "}", "{", "$1", "%1", "$0$0", "\\", "%", "%%", "%{A}e", "|", ":", "?", "&", "#", "/", "//", "..", "/../",
        "%2F", "%00", "%25", ";", "[N]", ",B", ",PT", ",P", "%{LA-U:", "%{LA-F:", "-F", "-U", "!", "\"", "''", "\"\"", " ",
        "expr=", "env=", "%-1+.9", "2147483648", "-1", "0", "proxy:", "unix:", "http://", "passthrough:", "redirect:", "*", "\xE9",
    ];

    private readonly JsonNode[] _sites =
    [
        .. JsonNode.Parse(File.ReadAllBytes(Path.Join(fixtures, "conformance/sites.json"))).AsArray(),
        .. CaseFiles.ReadAll(Path.Join(fixtures, "modules"))
            .Where(shown => shown.Answered.Any())
            .Select(shown => JsonNode.Parse(shown.ToSite())),
    ];

    public Input Next()
    {
        JsonNode site = _sites[random.Next(_sites.Length)];
        JsonArray requests = site["requests"].AsArray();
        string url = (string)requests[random.Next(requests.Count)]["url"];
        string target = url[Math.Max(0, url.IndexOf('/', "https://".Length))..];
        string[] texts = [TextOf(site, ".conf"), TextOf(site, "www/.htaccess"), target];
        for (int count = 1 + random.Next(3); count > 0; count--)
        {
            int which = random.Next(texts.Length);
            texts[which] = Mutate(texts[which]);
        }

        return new Input(Array.ConvertAll(texts, Encoding.Latin1.GetBytes), IsOld: false);
    }

    private static string TextOf(JsonNode site, string ending) => string
        .Join('\n', site["files"].AsObject().Where(file => file.Key.EndsWith(ending, StringComparison.Ordinal)).Select(file => TextOf(file.Value)))
        .Replace("@ROOT@", "/r");

    // A recorded file may hold bytes that are not UTF-8, as lone surrogates.
    private static string TextOf(JsonNode text)
    {
        try
        {
            return (string)text;
        }
        catch (InvalidOperationException)
        {
            return "";
        }
    }

    private string Mutate(string text)
    {
        int start = random.Next(text.Length + 1);
        int end = Math.Min(text.Length, start + (random.Next(2) * random.Next(10)));
        string put = random.Next(6) switch
        {
            0 => "",
            1 => string.Concat(Enumerable.Repeat(text[start..end], random.Next(30) == 0 ? 1000 : 2)),
            _ => Tokens[random.Next(Tokens.Length)],
        };
        return text[..start] + put + text[end..];
    }
}

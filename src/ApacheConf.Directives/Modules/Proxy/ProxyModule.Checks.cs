using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Proxy;

// The plain settings of mod_proxy and its protocol modules.
internal sealed partial class ProxyModule
{
    private void DeclareChecks()
    {
        ChecksFirst("ProxyReceiveBufferSize ProxyIOBufferSize", BufferSize);
        ChecksFirst("ProxyDomain", Unless(name => name.StartsWith('.'), "a domain with a dot before it"));
        ChecksFirst("ProxyStatus", OneOf("On", "Off", "Full"));
        ChecksFirst("ProxyBadHeader", OneOf("IsError", "Ignore", "StartBody"));
        ChecksFirst("ProxyTimeout", Positive);
        ChecksFirst("BalancerGrowth", Number(0, 1000));
        ChecksFirst("ProxyHCTPsize", NotNegative);
        ChecksFirst("ProxyFCGIBackendType", OneOf("FPM", "GENERIC"));
        ChecksFirst("ProxyHTMLBufSize", Size(int.MinValue, isAlone: true));
        ChecksFirst("ProxyHTMLMaxBufSize", Length);
        ChecksAt("ProxyHTMLURLMap", 3, Unless(IsMapCondition, "NAME=value or an expression; httpd refuses a bare name"));
        Checks("ProxyHTMLURLMap", CheckMapPattern);
        ChecksEach("AllowCONNECT", Unless(IsPortRange, "a port, or a range such as 8000-8080"));
        ChecksAt("ProxyRemote ProxyRemoteMatch", 1, Unless(IsRemote, "a proxy's URL, such as http://192.0.2.1:3128"));
        Checks("ProxyRemoteMatch", line => line.Regex(0));
        Checks("ProxyErrorOverride", CheckErrorOverride);
    }

    // The flag R makes the first argument a regular expression, and v puts off compiling it until a request.
    private static void CheckMapPattern(Line line)
    {
        if (line.Server.Is2472OrLater && line.Count > 2 && line[2].Contains('R') && !line[2].Contains('v'))
        {
            line.Regex(0);
        }
    }

    private static bool IsMapCondition(string text) =>
        text == "" || !text.TrimStart('!').All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    private static bool IsPortRange(string text) =>
        text.Split('-', 2).All(port => port != "" && Split(port).After == "") && char.IsAsciiDigit(text[0]);

    private static bool IsRemote(string url)
    {
        if (url.Cut(':').After is not ['/', '/', _, ..] rest)
        {
            return false;
        }

        return rest.Cut(':').After is not { } port
            || (Split(port).After != port && Numbers.Leading(port) <= ushort.MaxValue);
    }

    private static void CheckErrorOverride(Line line)
    {
        ErrorOverride state = line.State<ErrorOverride>();
        for (int i = 0; i < line.Count && line[i] != ""; i++)
        {
            if (OnOrOff(line[i]) is null)
            {
                state.IsOn = line[i].Is("on");
            }
            else if (!state.IsOn || !char.IsAsciiDigit(line[i][0]) || Numbers.Leading(line[i]) is < 400 or > 599)
            {
                line.Refuse("it takes Off, or On and any status codes from 400 to 599", i);
            }
            else if (i == line.Count - 1)
            {
                line.NeedsRelease(47, "with status codes", i);
            }
        }
    }

    private sealed class ErrorOverride
    {
        public bool IsOn { get; set; }
    }
}

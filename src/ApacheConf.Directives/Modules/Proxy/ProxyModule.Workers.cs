using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Proxy;

// The lines of mod_proxy that define or tune a back end.
internal sealed partial class ProxyModule
{
    private void DeclareWorkerChecks()
    {
        Checks("ProxyPass ProxyPassMatch", CheckPass);
        Checks("BalancerMember", CheckMember);
        Checks("ProxySet", CheckSetting);
        Checks("<Proxy> <ProxyMatch>", CheckSection);
        Checks("ProxyHCTemplate", CheckTemplate);
        Checks("ProxyHCExpr", CheckHealthExpression);
    }

    private static void CheckPass(Line line)
    {
        int target = line.Place.IsPerDirectory ? 0 : line[0] == "~" ? 2 : 1;
        int[] words = [.. From(line, target + 1).Where(index => line[index].Contains('='))];
        foreach (int index in words.Where(index => line[index].BeginsInAnyCase("mapping=")))
        {
            line.NeedsRelease(ProxyChanges.ReleaseOf("mapping"), "with mapping=", index);
            line.Judge(index, word => OneOf("encoded", "servlet")(word["mapping=".Length..]));
        }

        if (target < line.Count && line[target] != "!")
        {
            int[] parameters = [.. words.Where(index => !line[index].BeginsInAnyCase("mapping="))];
            Define(line, balancer: "", target, LastOfEachKey(line, parameters));
        }
    }

    private static void CheckMemberCount(Line line)
    {
        if (line.Place.IsPerDirectory ? KnownWorkers.IsBalancer(line[0]) : line.Count < 2)
        {
            line.RefuseCount("a member's URL inside <Proxy>, and a balancer's URL before it elsewhere");
        }
    }

    private static void CheckMember(Line line)
    {
        if (ParseMember(line) is { } member)
        {
            string balancer = member.BalancerUrl!;
            int[] parameters = [.. From(line, 0).Where(index => line[index].Contains('='))];
            line.ServerState<KnownWorkers>().Define(balancer);
            DefineWorker(line, balancer, From(line, 0).Except(parameters).Last(), LastOfEachKey(line, parameters));
        }
    }

    private static Backend? ParseMember(Line line)
    {
        int[] urls = [.. From(line, 0).Where(index => !line[index].Contains('='))];
        int wanted = line.Place.IsPerDirectory ? 1 : 2;
        if (urls.Length > wanted)
        {
            line.Refuse("it takes one member; give each a line of its own, and write parameters as key=value", urls[wanted]);
            return null;
        }

        if (urls.Length < wanted)
        {
            line.RefuseCount("a member's URL inside <Proxy>, and a balancer's URL before it elsewhere");
            return null;
        }

        string balancer = wanted == 2 ? line[urls[0]] : SectionUrl(line.Place.Section);
        if (!balancer.Contains("://", StringComparison.Ordinal) && !UnknownVariables.AreIn(balancer))
        {
            line.Refuse($"'{Problem.Brief(balancer)}' is no balancer's name, such as balancer://pool");
            return null;
        }

        return new Backend(line.Directive, line[urls[^1]], line.Arguments) { BalancerUrl = KnownWorkers.Split(balancer).Origin.Lower() };
    }

    private static void CheckSetting(Line line)
    {
        bool isInSection = line.Place.Parent.Name.BeginsInAnyCase("Proxy");
        string url = isInSection ? SectionUrl(line.Place.Parent) : line.Arguments.ElementAtOrDefault(0) ?? "";
        KnownWorkers known = line.ServerState<KnownWorkers>();
        if (isInSection)
        {
            Tune(line, url, firstParameter: 0);
        }
        else if (KnownWorkers.IsBalancer(url)
            ? known.Lacks(line, KnownWorkers.Split(url).Origin)
            : known.LacksWorker(line, url))
        {
            line.Refuse(
                "outside <Proxy> it must start with a back end or balancer that an earlier line of this host has",
                0);
        }
        else
        {
            Tune(line, url, firstParameter: 1);
        }
    }

    private static void CheckSection(Line line)
    {
        if (line.Count <= 1)
        {
            return;
        }

        if (line.Is("ProxyMatch") || Patterns.Wildcard.IsPattern(line[0]))
        {
            line.Refuse("a pattern takes no parameters", 1);
            return;
        }

        Tune(line, SectionUrl(line.Directive), firstParameter: 1);
    }

    private static void CheckTemplate(Line line)
    {
        line.ServerState<KnownWorkers>().Define($"ProxyHCTemplate {line[0]}");
        foreach (int index in From(line, 1))
        {
            ProxyParameters.CheckForHealth(line, index);
        }
    }

    private static void CheckHealthExpression(Line line)
    {
        line.ServerState<KnownWorkers>().Define($"ProxyHCExpr {line.Arguments.ElementAtOrDefault(0)}");
        line.Judge(0, AtMost(15));
        string text = line.TextAfter(1).ToString();
        if (text is ['{', .. var expression] && !expression.Contains('\\'))
        {
            // Where the closing brace is missing, httpd takes the rest of the line.
            bool isClosed = expression.EndsWith('}') && expression.Count('}') > expression.Count('{');
            line.Condition(isClosed ? expression[..^1] : expression, 1);
        }
        else if (line.Count > 2 && !text.StartsWith('{'))
        {
            line.RefuseCount("a name, and an expression in braces");
        }
    }

    private static void Define(Line line, string balancer, int urlIndex, IEnumerable<int> parameters)
    {
        if (!KnownWorkers.IsBalancer(line[urlIndex]))
        {
            DefineWorker(line, balancer, urlIndex, parameters);
            return;
        }

        line.ServerState<KnownWorkers>().Define(KnownWorkers.Split(line[urlIndex]).Origin);
        foreach (int index in parameters)
        {
            ProxyParameters.CheckForBalancer(line, index);
        }
    }

    // httpd ignores the parameters of a worker that an earlier one stands in for.
    private static void DefineWorker(Line line, string balancer, int urlIndex, IEnumerable<int> parameters)
    {
        if (line.ServerState<KnownWorkers>().DefineWorker(balancer, line[urlIndex])
            || UnknownVariables.AreIn(line[urlIndex]))
        {
            return;
        }

        line.Judge(urlIndex, UrlFault);
        line.NeedsRelease(line[urlIndex].BeginsInAnyCase("unix:") ? 8 : 0, "with a unix: socket", urlIndex);
        foreach (int index in parameters)
        {
            ProxyParameters.CheckForWorker(line, index);
        }
    }

    private static void Tune(Line line, string url, int firstParameter)
    {
        KnownWorkers known = line.ServerState<KnownWorkers>();
        bool isBalancer = KnownWorkers.IsBalancer(url);
        if (isBalancer)
        {
            known.Define(KnownWorkers.Split(url).Origin);
        }
        else if (!known.DefineWorker("", url) && !UnknownVariables.AreIn(url) && UrlFault(url) is { } fault)
        {
            line.Refuse($"parameters need one back end or balancer, and {fault}");
            return;
        }

        foreach (int index in UnknownVariables.AreIn(url) ? [] : From(line, firstParameter))
        {
            Action<Line, int> check = isBalancer ? ProxyParameters.CheckForBalancer : ProxyParameters.CheckForWorker;
            check(line, index);
        }
    }

    private static string? UrlFault(string url)
    {
        string plain = KnownWorkers.WithoutSocket(url);
        (string scheme, string? rest) = plain.Cut(':');
        string authority = rest is ['/', '/', .. var after] ? after.Split('/', '?', '#')[0] : "";
        string host = authority[(authority.LastIndexOf('@') + 1)..];
        string port = host[(host.LastIndexOf(']') + 1)..].Cut(':').After ?? "";
        bool hasHost = host is not ("" or [':', ..]) || plain != url;
        bool isPort = Split(port.Cut('$').Before).After == "";
        return rest is not null && scheme is [var first, ..] && char.IsAsciiLetter(first) && hasHost && isPort
            ? null
            : $"'{Problem.Brief(Catalog.Secrets.WithoutUrlPassword(url))}' is not a URL such as http://192.0.2.1:8080/";
    }

    /// <summary>The back end or balancer for which a <c>&lt;Proxy&gt;</c> or a <c>ProxySet</c> may give parameters; null for other lines.</summary>
    public static string? UrlTunedBy(Directive line) => line.Name.Lower() switch
    {
        "proxy" when line.IsSection => SectionUrl(line),
        "proxyset" when line.Parent!.Is("Proxy") => SectionUrl(line.Parent),
        "proxyset" => line.Arguments.ElementAtOrDefault(0),
        _ => null,
    };

    public static string SectionUrl(Directive section)
    {
        string url = section.Arguments.ElementAtOrDefault(0) ?? "";
        return url.BeginsInAnyCase("proxy:") ? url["proxy:".Length..] : url;
    }

    private static IEnumerable<int> From(Line line, int first) =>
        Enumerable.Range(first, Math.Max(0, line.Count - first));

    private static IEnumerable<int> LastOfEachKey(Line line, IEnumerable<int> parameters) =>
        parameters.Reverse().DistinctBy(index => line[index].Cut('=').Before.Lower()).Reverse();
}

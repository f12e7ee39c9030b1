using System.Globalization;
using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>The <c>key=value</c> words of a worker, which is one back end, and of a balancer.</summary>
internal static class ProxyParameters
{
    private const string StatusLetters = "OINGUDSEHFCR";

    private static readonly Dictionary<string, ValueRule> OfWorker = Table(
        ("retry min max smax", NotNegative),
        ("ttl timeout", Positive),
        ("loadfactor", Unless(IsLoadFactor, "a number from 1 to 100")),
        ("lbset", Number(0, 99)),
        ("flushwait", Number(0, 1000)),
        ("responsefieldsize", Size(0)),
        ("acquire", Duration(minMilliseconds: 1, unit: "ms")),
        ("ping connectiontimeout", Duration(minMilliseconds: 1)),
        ("addressttl", Either(Duration(maxSeconds: int.MaxValue), "-1")),
        ("iobuffersize receivebuffersize", BufferSize),
        ("keepalive disablereuse enablereuse", OnOrOff),
        ("flushpackets", OneOf("On", "Off", "Auto")),
        ("route redirect secret", AtMost(63)),
        ("flusher upgrade", AtMost(15)),
        ("status", Unless(IsStatus, $"made of the letters {StatusLetters}, each with an optional + or -")));

    private static readonly Dictionary<string, ValueRule> OfHealthCheck = Table(
        ("hcmethod", OneOf("None", "TCP", "OPTIONS", "HEAD", "GET", "OPTIONS11", "HEAD11", "GET11", "CPING")),
        ("hcinterval", Duration(minMilliseconds: 100)),
        ("hcpasses hcfails", NotNegative),
        ("hcuri", AtMost(63)),
        ("hctemplate hcexpr", _ => null));

    private static readonly Dictionary<string, ValueRule> OfBalancer = Table(
        ("stickysession lbmethod", _ => null),
        ("stickysessionsep", Either(Unless(text => text.Length == 1, "one character"), "Off")),
        ("nofailover scolonpathdelim failontimeout forcerecovery", OnOrOff),
        ("timeout", Positive),
        ("maxattempts", NotNegative),
        ("growth", Number(1, 100)),
        ("failonstatus", Unless(AreStatusCodes, "a list of status codes, such as 500,503")),
        ("nonce", AtMost(36)));

    public static void CheckForWorker(Line line, int index)
    {
        string key = line[index].Cut('=').Before;
        if (OfHealthCheck.ContainsKey(key))
        {
            line.RequireModule("proxy_hcheck", $"The parameter {key}", index);
            CheckForHealth(line, index);
        }
        else if (OfBalancer.ContainsKey(key) && !OfWorker.ContainsKey(key))
        {
            line.Refuse($"{key} is a parameter of a balancer, not of one back end", index);
        }
        else
        {
            Check(line, index, OfWorker, "a back end");
        }
    }

    public static void CheckForBalancer(Line line, int index)
    {
        (string key, string? value) = line[index].Cut('=');
        if (key.Is("lbmethod") && value is not null)
        {
            line.Require(ProviderKind.BalancerMethod, value, index);
        }
        else if (OfWorker.ContainsKey(key) && !OfBalancer.ContainsKey(key))
        {
            line.Refuse($"{key} is a parameter of one back end; put it on each BalancerMember", index);
        }
        else
        {
            Check(line, index, OfBalancer, "a balancer");
        }
    }

    public static void CheckForHealth(Line line, int index)
    {
        (string key, string? value) = line[index].Cut('=');
        if (key.Lower() is "hctemplate" or "hcexpr" && value is not null)
        {
            string definer = key.Is("hcexpr") ? "ProxyHCExpr" : "ProxyHCTemplate";
            if (line.ServerState<KnownWorkers>().Lacks(line, $"{definer} {value}"))
            {
                line.Refuse($"no {definer} before this line, in this host, defines '{Problem.Brief(value)}'", index);
            }
        }

        Check(line, index, OfHealthCheck, "a health check");
    }

    private static void Check(Line line, int index, Dictionary<string, ValueRule> rules, string owner)
    {
        (string key, string? value) = line[index].Cut('=');
        line.NeedsRelease(ProxyChanges.ReleaseOf(key.Lower()), $"with {key}=", index);
        if (value is null)
        {
            line.Refuse($"'{Problem.Brief(key)}' is not key=value", index);
        }
        else if (!rules.TryGetValue(key, out ValueRule? rule))
        {
            string advice = Spelling.Nearest(key, rules.Keys) is { } nearest ? $"; did you mean {nearest}" : "";
            line.Refuse($"'{Problem.Brief(key)}' is no parameter of {owner}{advice}", index, ..key.Length);
        }
        else if (rule(value) is { } fault)
        {
            line.Refuse($"for {key}, {fault}", index, (key.Length + 1)..);
        }
    }

    private static bool IsLoadFactor(string text)
    {
        string number = string.Concat(text.TrimStart('+').TakeWhile(letter => letter is '.' or (>= '0' and <= '9')));
        return !double.TryParse(number, CultureInfo.InvariantCulture, out double factor)
            ? number.Count('.') > 1
            : factor is >= 1 and < 100.01;
    }

    private static bool IsStatus(string text) => text is not [.., '+' or '-']
        && text.All(letter => letter is '+' or '-' || StatusLetters.Contains(char.ToUpperInvariant(letter)));

    private static bool AreStatusCodes(string text) => text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
        .All(code => Numbers.Leading(code) is >= 100 and < 600);

    private static Dictionary<string, ValueRule> Table(params (string Keys, ValueRule Rule)[] rows) => rows
        .SelectMany(row => row.Keys.Split(' ').Select(key => KeyValuePair.Create(key, row.Rule)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);
}

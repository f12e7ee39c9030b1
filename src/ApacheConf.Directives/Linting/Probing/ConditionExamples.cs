using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Simulation;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Linting.Probing;

/// <summary>Changes a request so that a rule's conditions are likely to hold.</summary>
internal static class ConditionExamples
{
    // Hosts repeat their conditions. Each pattern's example is kept by its filler.
    private static readonly ConditionalWeakTable<PcrePattern, ConcurrentDictionary<ByteString, ByteString?>> Known = [];

    /// <summary>The paths that conditions on the URL ask for.</summary>
    public static IEnumerable<ByteString> Paths(RewriteRule rule, string filler) =>
        rule.Conditions.Where(condition => VariableOf(condition) is "REQUEST_URI" or "THE_REQUEST")
            .Select(condition => ExampleOf(condition, filler))
            .OfType<ByteString>()
            .Select(text => text.Contains('/') ? text[text.IndexOf('/')..] : "/" + filler + text)
            .Select(path => path.Split(' ', '\t', '?')[0])
            .Take(1);

    public static Route Meet(RewriteRule rule, Route route, string filler)
    {
        if (rule.Output.Text.Contains("%{QUERY_STRING}"))
        {
            route = route with { Query = filler };
        }

        // A rule against hotlinks lists the pages that may link.
        if (rule.Conditions.Any(condition => HeaderOf(condition) == "Referer"))
        {
            route = route with { Headers = [new("Referer", "https://elsewhere.example/")] };
        }

        foreach (RewriteCondition condition in rule.Conditions.Reverse())
        {
            string variable = VariableOf(condition);
            if (ExampleOf(condition, variable == "QUERY_STRING" ? filler : "page") is not { } value)
            {
                continue;
            }

            if (variable == "QUERY_STRING")
            {
                route = route with { Query = value.Replace(" ", "%20") };
            }
            else if (variable == "REQUEST_METHOD")
            {
                route = route with { Method = value.Upper().ToString() };
            }
            else if (HeaderOf(condition) is { } name && value != "")
            {
                route = route with { Headers = [new(name, value.ToString()), .. route.Headers.Where(one => !one.Key.Is(name))] };
            }
        }

        return route with { Origin = route.Origin with { Name = NameFor(rule, route.Origin) } };
    }

    /// <summary>The variable that a condition tests, in upper case; empty where it tests anything else.</summary>
    private static string VariableOf(RewriteCondition condition) =>
        condition.Input.Parts is [TemplatePart.Variable only] ? only.Name.Upper() : "";

    private static string? HeaderOf(RewriteCondition condition) => VariableOf(condition) switch
    {
        "HTTP_USER_AGENT" => "User-Agent",
        "HTTP_REFERER" => "Referer",
        "HTTP_COOKIE" => "Cookie",
        "HTTP_ACCEPT" => "Accept",
        "HTTP:HOST" => null,
        var name when name.Begins("HTTP:") => condition.Input.Text["%{HTTP:".Length..^1].ToString(),
        _ => null,
    };

    private static ByteString? ExampleOf(RewriteCondition condition, string filler) => condition.Test switch
    {
        { IsNegated: true } => null,
        ConditionTest.Regex test => Known.GetValue(test.Pattern, _ => [])
            .GetOrAdd(filler, _ => PatternExamples.Of(test.Pattern, [filler]).FirstOrDefault()),
        ConditionTest.Text { Accepted: ConditionTest.Order.Equal } test => test.Other,
        _ => null,
    };

    // Of the host's own names and those that the conditions spell, the first that meets the most.
    private static string NameFor(RewriteRule rule, Origin origin)
    {
        RewriteCondition[] conditions =
            [.. rule.Conditions.Where(one => VariableOf(one) is "HTTP_HOST" or "SERVER_NAME" or "HTTP:HOST")];
        if (conditions.Length == 0)
        {
            return origin.Name;
        }

        IEnumerable<string> spelt = conditions.Select(condition => ExampleOf(condition, Origins.UnknownName))
            .OfType<ByteString>()
            .Select(name => name.ToString())
            .Select(name => name.EndsWith('.') ? name + Origins.UnknownName : name)
            .Where(name => HostNames.Parse(name) is { Port: null });
        string sibling = origin.Name.Begins("www.") ? origin.Name["www.".Length..] : "www." + origin.Name;
        return Origins.NamesOf(origin.Host).Prepend(origin.Name).Concat(spelt).Append(sibling)
            .MaxBy(name => conditions.Count(condition => Holds(condition.Test, name)))!;
    }

    private static bool Holds(ConditionTest test, string name) => test.IsNegated != test switch
    {
        ConditionTest.Regex regex => PatternExamples.Matches(regex.Pattern, name),
        ConditionTest.Text text => text.Accepts(name),
        _ => false,
    };
}

using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Filter;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Core;

// The requests that the core's plain lines are about.
internal sealed partial class CoreModule : IGivesClues
{
    // A larger limit gets no request, since nobody could read the example.
    private const int MaxExampleLength = 20_000;
    private const int MaxExampleHeaders = 200;

    public Clue? ClueOf(Directive line, HostContent host) => (line.Name.Lower(), Numbers.Leading(line.Value)) switch
    {
        ("limit" or "limitexcept", _) => VariableClues.OfMethods(line.Arguments).NegatedIf(line.Is("LimitExcept")),
        ("traceenable", _) => VariableClues.OfMethods(["TRACE"]),
        ("setoutputfilter", _) => Compression.Accepted,

        // A wildcard also takes dots, and names that no other alias has.
        ("serveralias", _) => VariableClues.OfHosts(
            line.Arguments.Concat(line.Arguments.Select(alias => alias.Replace("*", "any.other"))).Select(Origin.NameFor)),

        // Each of these requests is just too large. The Host header is the one too many.
        ("limitrequestline", > 0 and <= MaxExampleLength and var limit) => Clue.Of([new Tweak.Query(new string('x', limit))]),
        ("limitrequestfieldsize", > 0 and <= MaxExampleLength and var limit) => Clue.Of([new Tweak.Header("X-Long", new string('x', limit))]),
        ("limitrequestfields", > 0 and <= MaxExampleHeaders and var limit) => Clue.Of(
            [Enumerable.Range(1, limit).Select(Tweak (number) => new Tweak.Header($"X-{number}", "x")).Aggregate((all, next) => all.Then(next))]),
        _ => null,
    };
}

using System.CommandLine;
using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Verbs;

internal sealed class FindVerb : Verb
{
    private readonly Argument<string[]> _names = new("NAME") { Description = "Directive or section names, in any letter case.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<bool> _effective = DumpVerb.EffectiveFlag();
    private readonly Option<bool> _count = LoadFlags.Switch("--count", "Print only the number of matches.");

    public FindVerb()
        : base("find", "List the directives with these names, each with its file and line.") => Takes([_names], _effective, _count);

    protected override Answer Ask(ApacheConfig config, ParseResult parsed)
    {
        Directive top = parsed.GetValue(_effective) ? config.Effective : config.Root;
        IEnumerable<Directive> found = top.FindDown([.. parsed.GetRequiredValue(_names).Select(name => name.Trim('<', '>'))]);
        return parsed.GetValue(_count)
            ? new Answer(channel => channel.Line($"{found.Count()}"), json => json.WriteNumber("count", found.Count()))
            : new Answer(channel => Write(channel, found), json => json.WriteDirectives("directives", found));
    }

    private static void Write(Channel channel, IEnumerable<Directive> found)
    {
        foreach (Directive directive in found)
        {
            string use = directive.Origin is { } origin && origin.Is("Use") ? $"  (Use at {origin.Location})" : "";
            channel.Line([new Piece($"{directive.Location}: ", Ink.Dim), .. Display.Header(directive), new Piece(use, Ink.Dim), new Piece(directive.IsActive ? "" : "  (inactive)", Ink.Yellow)]);
        }
    }
}

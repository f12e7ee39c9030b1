using ApacheConf.Directives.Modules.Perl;

namespace ApacheConf.Directives;

/// <summary>The directives of mod_perl 2, with their arities and contexts taken from the catalog.</summary>
internal static class ModPerlDirectives
{
    public static IReadOnlyList<CustomDirective> All { get; } =
    [
        .. Enum.GetValues<PerlPhase>().Select(phase => Define($"Perl{phase}Handler", call => AddHandlers(call, phase))),
        Define("PerlHandler", call => AddHandlers(call, PerlPhase.Response)),
        Define("PerlInitHandler", call => AddHandlers(call, call.Path is null ? PerlPhase.PostReadRequest : PerlPhase.HeaderParser)),
        Define("PerlSetVar", SetVariable),
        Define("PerlAddVar", call => call.State<Section>().Variables.AddRange(Settings(call).Skip(1).Select(value => (call.Arguments[0], value)))),
        Define("PerlOptions", SetOptions),
        .. ((string[])["PerlSetEnv", "PerlPassEnv", "PerlSwitches", "PerlModule", "PerlLoadModule", "PerlRequire", "PerlConfigRequire", "PerlPostConfigRequire", "SetHandler"])
            .Select(name => Define(name, Keep)),
        new(new DirectiveDefinition("Perl", Arity.Raw) { IsSection = true }, Keep),
    ];

    public static IEnumerable<Setting<string>> Settings(Directive line) => line.Arguments.Select(word => new Setting<string>(word, line));

    private static IEnumerable<Setting<string>> Settings(DirectiveCall call) => Settings(call.Directive);

    private static CustomDirective Define(string name, Action<DirectiveCall> handler) => new(DirectiveCatalog.Default.Find(name)!, handler);

    private static void Keep(DirectiveCall call) => call.State<Section>().Lines.Add(call.Directive);

    private static void AddHandlers(DirectiveCall call, PerlPhase phase) => call.State<Section>().Handlers.AddRange(Settings(call).Select(handler => (phase, handler)));

    private static void SetVariable(DirectiveCall call)
    {
        Section section = call.State<Section>();
        section.Replaced.Add(call.Arguments[0]);
        section.Variables.RemoveAll(entry => entry.Key.Equals(call.Arguments[0], StringComparison.OrdinalIgnoreCase));
        section.Variables.Add((call.Arguments[0], Settings(call).Last()));
    }

    private static void SetOptions(DirectiveCall call)
    {
        PerlModule.CheckOptions(call.AsLine());
        foreach (string word in call.Arguments.Where(word => PerlModule.IsOption(word.TrimStart('+', '-'))))
        {
            call.State<Section>().Options[word.TrimStart('+', '-')] = new Setting<bool>(!word.StartsWith('-'), call.Directive);
        }
    }

    /// <summary>What one section sets.</summary>
    internal sealed class Section
    {
        public List<(string Key, Setting<string> Value)> Variables { get; } = [];

        /// <summary>The variables whose inherited values a <c>PerlSetVar</c> drops.</summary>
        public HashSet<string> Replaced { get; } = new(StringComparer.OrdinalIgnoreCase);

        public List<(PerlPhase Phase, Setting<string> Handler)> Handlers { get; } = [];

        public Dictionary<string, Setting<bool>> Options { get; } = new(StringComparer.OrdinalIgnoreCase);

        /// <summary>The lines that need no merging of their own.</summary>
        public List<Directive> Lines { get; } = [];
    }
}

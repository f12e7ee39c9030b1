using System.Text;
using System.Text.RegularExpressions;
using ApacheConf.Catalog;

namespace ApacheConf.Directives;

/// <summary>The directives of Apache2::Translation 0.34.</summary>
internal static partial class TranslationDirectives
{
    public static IReadOnlyList<CustomDirective> All { get; } =
    [
        Define("TranslationProvider", Arity.OneOrMore, "TranslationProvider class [name=value ...]", ProviderLine),
        Define("TranslationProvider", Arity.OneOrMore, "<TranslationProvider class>", ProviderSection, isSection: true),
        Define("TranslationKey", Arity.One, "TranslationKey key", call => call.State<Server>().Key = call.Directive),
        Define("TranslationEvalCache", Arity.One, "TranslationEvalCache number|unlimited", call => call.State<Server>().EvalCache = call.Directive),
    ];

    private static CustomDirective Define(string name, Arity arity, string usage, Action<DirectiveCall> handler, bool isSection = false) => new(
        new DirectiveDefinition(name, arity) { IsSection = isSection, Modules = ["Apache2::Translation"], Usage = usage, Contexts = DirectiveContexts.Server | DirectiveContexts.VirtualHost },
        handler);

    // The module takes one word at a time, so the words of a second line are further parameters of the first.
    private static void ProviderLine(DirectiveCall call)
    {
        Server server = call.State<Server>();
        int first = server.Provider is null ? 1 : 0;
        if (first == 1 && call.Arguments[0].Contains('='))
        {
            call.ReportError("TranslationProvider takes a class, such as DB, before its parameters.", 0);
            return;
        }

        if (first == 1)
        {
            (server.Provider, server.ClassName) = (call.Directive, call.Arguments[0]);
        }

        if (server.ClassName == "inherit" && (call.VirtualHost is null || call.Arguments.Count > first))
        {
            call.ReportError("TranslationProvider inherit takes the main server's provider, so it belongs in a virtual host and has no parameters.");
            return;
        }

        for (int i = first; i < call.Arguments.Count; i++)
        {
            string[] pair = call.Arguments[i].Split('=', 2);
            server.Parameters[pair[0].ToLowerInvariant()] = new Setting<string>(pair.ElementAtOrDefault(1) ?? "", call.Directive);
            if (pair.Length == 1)
            {
                call.ReportWarning($"This word is taken as a parameter of the provider at {server.Provider!.Location}, with no value. Write name=value.", i);
            }
        }
    }

    private static void ProviderSection(DirectiveCall call)
    {
        call.SkipChildren();
        Server server = call.State<Server>();
        (server.Provider, server.ClassName) = (call.Directive, call.Arguments[0]);
        server.Parameters.Clear();
        foreach (Directive line in ScopeLayer.Assuming(call.Directive, []).Directives)
        {
            ReadOnlySpan<byte> text = line.View.Nodes.TypedText(line.Index).Span;
            string typed = Encoding.UTF8.GetString(line.View.Nodes.ArgumentsIn(line.Index, text).In(text));
            string value = line.Value.Trim();
            if (typed is not ['\'', .., '\''])
            {
                value = Variable().Replace(value, found => EnvironmentAt(line, found.Groups[1].Value) ?? found.Value);
            }
            else if (Variable().Match(typed) is { Success: true } kept && !line.IsMadeByMacro)
            {
                value = typed;
                string name = Secrets.AreInParameter(line.Name) ? "${…}" : kept.Value;
                string warning = $"Single quotes keep {name} as text for Apache2::Translation, "
                    + "but httpd 2.4 substitutes a variable that it knows before the module sees the line.";
                call.Report(line, Findings.FromHandler(DiagnosticSeverity.Warning, warning));
            }

            value = value is ['\'', .., '\''] or ['"', .., '"'] ? value[1..^1] : value;
            server.Parameters[line.Name.ToLowerInvariant()] = new Setting<string>(value, line);
        }
    }

    // What httpd leaves of ${NAME}, the module takes from Perl's environment. Any server's earlier PerlSetEnv is in that.
    private static string? EnvironmentAt(Directive line, string name) => line.View.Owner.Effective[0]
        .FindDown("PerlSetEnv")
        .Where(set => set.Index < line.Index && (set.Parent!.Parent is null || set.Parent.Is("VirtualHost")))
        .LastOrDefault(set => set.Arguments.Count == 2 && set.Arguments[0] == name)?.Arguments[1];

    [GeneratedRegex(@"\$\{(\w+)\}")]
    private static partial Regex Variable();

    /// <summary>What the main server or one virtual host sets.</summary>
    internal sealed class Server
    {
        public Directive? Provider { get; set; }

        public string ClassName { get; set; } = "";

        public Dictionary<string, Setting<string>> Parameters { get; } = [];

        public Directive? Key { get; set; }

        public Directive? EvalCache { get; set; }
    }
}

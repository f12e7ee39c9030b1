using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Modules.SetEnvIf;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Env;

internal sealed class EnvSettings
{
    /// <summary>What each line does to a table of variables, in order.</summary>
    public List<Action<Request, Table>> Steps { get; init; } = [];
}

/// <summary>mod_env. It acts in the fixups, too late for access rules and for rewrite rules of the same round.</summary>
internal sealed class EnvModule : Module<EnvSettings>
{
    private const string NoValue =
        "It passes on a variable whose value is not known here. To give it one, set LoadOptions.Environment.";

    private EnvModule()
        : base("env")
    {
        Stores("SetEnv", (settings, line) => settings.Steps.Add(Setting(line.Directive, line[0], line.Count > 1 ? line.Bytes(1) : "")));
        Stores("SetEnvFromFile", (settings, line) => settings.Steps.Add(Reading(line.FileSetting(0))));
        Stores("PassEnv", (settings, line) => settings.Steps.AddRange(line.Arguments.Select(name => Passing(line.Directive, name))));
        Stores("UnsetEnv", (settings, line) => settings.Steps.AddRange(line.Arguments.Select(name => Removing(line.Directive, name))));
        On(Phase.Fixups, Hook.Middle, SetVariables);
    }

    public static EnvModule Instance { get; } = new();

    public override bool NotesVariablesIn(Line line) => true;

    /// <summary>Whether a line of one section may set a variable: a <c>SetEnv</c>, a <c>SetEnvIf</c> or a rewrite rule.</summary>
    public static bool MaySet(MergedSettings section, string variable) =>
        section.Layer!.AllOf("SetEnv").Any(line => line.Arguments is [var name, ..] && name.Is(variable))
        || section.Layer.Last("SetEnvFromFile") is not null
        || SetEnvIfModule.Instance.In(section).Rules.Any(rule => rule.Assignments.Any(set => set.Name.Is(variable)))
        || RewriteModule.Instance.In(section).Rules.Any(rule => rule.Parsed.Variables.Any(set => set.AsAssignment().Key.Is(variable)));

    protected override EnvSettings Merge(EnvSettings outer, EnvSettings inner) => new() { Steps = Lists.Join(outer.Steps, inner.Steps) };

    private static Action<Request, Table> Setting(Directive source, string name, ByteString value) => (request, variables) =>
    {
        variables.Set(name, value, request.DoubtIn(source, value));
        request.Applied(source, "sets the variable {0}", name);
    };

    private static Action<Request, Table> Removing(Directive source, string name) => (request, variables) =>
    {
        variables.Remove(name);
        request.Applied(source, "removes the variable {0}", name);
    };

    private static Action<Request, Table> Passing(Directive source, string name) => (request, variables) =>
    {
        ByteString? value = ServerVariables.OfProcess(request, name);
        variables.Set(name, value, value is null ? new Undecided(source, UndecidedCodes.Variable, NoValue, $"httpd's environment has no {name}") : null);
        request.Applied(source, "passes on the variable {0}", name);
    };

    private static Action<Request, Table> Reading(Setting<ByteString> file) => (request, variables) =>
    {
        VariablesFile? content =
            request.ReadFile(file.Source, file.Value, text => new VariablesFile(text), "sets no variable that bears on the answer");
        foreach ((string name, ByteString value) in content?.Variables ?? [])
        {
            Setting(file.Source, name, value)(request, variables);
        }
    };

    // A variable that is already set is found first, so it keeps its value.
    private static int SetVariables(Request request, EnvSettings settings)
    {
        if (settings.Steps is [])
        {
            return Status.Declined;
        }

        Table variables = new(request.Exchange.Doubts);
        settings.Steps.ForEach(step => step(request, variables));
        request.Environment.AddAll(variables);
        return Status.Declined;
    }
}

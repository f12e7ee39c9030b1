using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Modules.SetEnvIf;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Env;

internal sealed class EnvSettings
{
    /// <summary>A null value stands for <c>PassEnv</c>.</summary>
    public OrderedDictionary<string, Setting<ByteString?>> Variables { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The inherited variables that one section removes.</summary>
    public List<string> Removed { get; } = [];
}

/// <summary>mod_env. It acts in the fixups, too late for access rules and for rewrite rules of the same round.</summary>
internal sealed class EnvModule : Module<EnvSettings>
{
    private const string NoValue =
        "It passes on a variable whose value is not known here. To give it one, set LoadOptions.Environment.";

    private EnvModule()
        : base("env")
    {
        Stores("SetEnv", (settings, line) =>
            settings.Variables[line[0]] = new(line.Count > 1 ? line.Bytes(1) : "", line.Directive));
        Stores("PassEnv", (settings, line) =>
        {
            foreach (string name in line.Arguments)
            {
                settings.Variables[name] = new(null, line.Directive);
            }
        });
        Stores("UnsetEnv", (settings, line) =>
        {
            foreach (string name in line.Arguments)
            {
                settings.Variables.Remove(name);
                settings.Removed.Add(name);
            }
        });
        On(Phase.Fixups, Hook.Middle, SetVariables);
    }

    public static EnvModule Instance { get; } = new();

    public override bool NotesVariablesIn(Line line) => true;

    /// <summary>Whether a line of one section may set a variable: a <c>SetEnv</c>, a <c>SetEnvIf</c> or a rewrite rule.</summary>
    public static bool MaySet(MergedSettings section, string variable) =>
        section.Layer!.AllOf("SetEnv").Any(line => line.Arguments is [var name, ..] && name.Is(variable))
        || SetEnvIfModule.Instance.In(section).Rules.Any(rule => rule.Assignments.Any(set => set.Name.Is(variable)))
        || RewriteModule.Instance.In(section).Rules.Any(rule => rule.Parsed.Variables.Any(set => set.AsAssignment().Key.Is(variable)));

    protected override EnvSettings Merge(EnvSettings outer, EnvSettings inner)
    {
        EnvSettings merged = new() { Variables = new(outer.Variables, StringComparer.OrdinalIgnoreCase) };
        inner.Removed.ForEach(name => merged.Variables.Remove(name));
        foreach ((string name, Setting<ByteString?> value) in inner.Variables)
        {
            merged.Variables[name] = value;
        }

        return merged;
    }

    // A variable that is already set is found first, so it keeps its value.
    private static int SetVariables(Request request, EnvSettings settings)
    {
        foreach ((string name, Setting<ByteString?> setting) in settings.Variables)
        {
            ByteString? value = setting.Value ?? ServerVariables.OfProcess(request, name);
            Undecided? doubt = value is null
                ? new Undecided(setting.Source, UndecidedCodes.Variable, NoValue, $"httpd's environment has no {name}")
                : request.DoubtIn(setting.Source, value);
            request.Environment.Add(name, value, doubt);
        }

        return Status.Declined;
    }
}

using ApacheConf.Directives.Modules.Perl;
using static ApacheConf.Directives.ModPerlDirectives;

namespace ApacheConf.Directives;

/// <summary>The settings of mod_perl in one scope. Immutable. No Perl is run, so what a <c>&lt;Perl&gt;</c> section sets is not among them.</summary>
public sealed class ModPerlSettings : ModuleSettings
{
    private readonly List<(string Key, Setting<string> Value)> _variables = [];
    private readonly HandlerStack _stack;
    private readonly List<Directive> _lines = [];

    private ModPerlSettings(Scope scope, WalkResult walk)
        : base(walk.Diagnostics)
    {
        Dictionary<string, Setting<bool>> options = new(StringComparer.OrdinalIgnoreCase);
        foreach (Section section in walk.States<Section>())
        {
            section.Options.ToList().ForEach(option => options[option.Key] = option.Value);
            _variables.RemoveAll(entry => section.Replaced.Contains(entry.Key));
            _variables.AddRange(section.Variables);
            _lines.AddRange(section.Lines);
        }

        _stack = HandlerStack.Of(scope, walk);
        Options = options.AsReadOnly();
        Variables = _variables.GroupBy(entry => entry.Key, entry => entry.Value.Value, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(group => group.Key, IReadOnlyList<string> (group) => [.. group], StringComparer.OrdinalIgnoreCase).AsReadOnly();
        Environment = Lines("PerlSetEnv").GroupBy(line => line.Arguments[0], StringComparer.OrdinalIgnoreCase)
            .ToDictionary(group => group.Key, group => Settings(group.Last()).Last(), StringComparer.OrdinalIgnoreCase).AsReadOnly();

        // A virtual host has its own switches, or with +inherit the main server's; never both.
        Directive? host = scope.Layers.Select(layer => layer.Section).FirstOrDefault(section => section.Is("VirtualHost"));
        List<Setting<string>> own = [.. Lines("PerlSwitches").Where(line => host is null || line.Ancestors().Contains(host)).SelectMany(Settings)];
        bool inherits = own.Exists(word => word.Value.StartsWith("+inherit", StringComparison.OrdinalIgnoreCase)) || options.GetValueOrDefault("InheritSwitches")?.Value == true;
        bool ownInterpreter = options.GetValueOrDefault("Parent")?.Value == true;
        Switches = host is not null && (inherits || !ownInterpreter) ? [.. Lines("PerlSwitches").Where(line => !line.Ancestors().Contains(host)).SelectMany(Settings)] : own.AsReadOnly();

        if (Lines("SetHandler").LastOrDefault() is { } setHandler)
        {
            Sources[nameof(SetHandler)] = setHandler;
            SetHandler = setHandler.Arguments[0].Equals("None", StringComparison.OrdinalIgnoreCase) ? null : setHandler.Arguments[0];
        }

        if (Handlers(PerlPhase.Response).Any(handler => handler.Value.TrimStart('+') is "Plack::Handler::Apache2" or "Plack::Handler::Apache2::handler" or "Plack::Handler::Apache2->handler")
            && VariableSettings("psgi_app") is [var app, ..])
        {
            (PsgiApp, Sources[nameof(PsgiApp)]) = (app.Value, app.Source);
        }
    }

    /// <summary>The values of <c>PerlSetVar</c> and <c>PerlAddVar</c>. Keys compare without case.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Variables { get; }

    /// <summary>The argument of the <c>SetHandler</c> in force, such as <c>perl-script</c>; null where there is none.</summary>
    public string? SetHandler { get; }

    /// <summary>The variable <c>psgi_app</c>, where the response handler is Plack::Handler::Apache2; else null.</summary>
    public string? PsgiApp { get; }

    /// <summary>The files of <c>PerlRequire</c>, <c>PerlConfigRequire</c> and <c>PerlPostConfigRequire</c>.</summary>
    public IReadOnlyList<Setting<string>> RequiredFiles => [.. Lines("PerlRequire", "PerlConfigRequire", "PerlPostConfigRequire").SelectMany(Settings)];

    /// <summary>The packages of <c>PerlModule</c> and <c>PerlLoadModule</c>.</summary>
    public IReadOnlyList<Setting<string>> Modules => [.. Lines("PerlModule", "PerlLoadModule").SelectMany(Settings)];

    /// <summary>The variables of <c>PerlSetEnv</c>.</summary>
    public IReadOnlyDictionary<string, Setting<string>> Environment { get; }

    /// <summary>The names of <c>PerlPassEnv</c>.</summary>
    public IReadOnlyList<Setting<string>> PassedEnvironment => [.. Lines("PerlPassEnv").SelectMany(Settings)];

    /// <summary>The <c>PerlSwitches</c> of the interpreter that serves this scope: the main server's, unless a host has <c>PerlOptions +Parent</c>.</summary>
    public IReadOnlyList<Setting<string>> Switches { get; }

    /// <summary>Each option that <c>PerlOptions</c> names, and whether it is on.</summary>
    public IReadOnlyDictionary<string, Setting<bool>> Options { get; }

    /// <summary>The text of each <c>&lt;Perl&gt;</c> section.</summary>
    public IReadOnlyList<Setting<string>> Sections => [.. Lines("Perl").Select(section => new Setting<string>(section.RawBody ?? "", section))];

    /// <summary>Reads the settings in force.</summary>
    public static ModPerlSettings Read(Scope scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        return new ModPerlSettings(scope, scope.Walk(All));
    }

    /// <summary>The handlers of a phase, in order. A section's own replace the inherited ones, unless a section, or before the URL is mapped a server, has <c>PerlOptions +MergeHandlers</c>.</summary>
    public IReadOnlyList<Setting<string>> Handlers(PerlPhase phase) => [.. _stack.Handlers.Where(entry => entry.Phase == phase).Select(entry => entry.Handler)];

    /// <summary>The values of one of <see cref="Variables"/>, each with the directive that gave it.</summary>
    public IReadOnlyList<Setting<string>> VariableSettings(string key) =>
        [.. _variables.Where(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Select(entry => entry.Value)];

    /// <summary>Returns a summary with no variable's value in it.</summary>
    public override string ToString() => $"mod_perl: response handlers [{string.Join(", ", Handlers(PerlPhase.Response))}], variables [{string.Join(", ", Variables.Keys)}]";

    private IEnumerable<Directive> Lines(params string[] names) => _lines.Where(line => names.Any(line.Is));
}

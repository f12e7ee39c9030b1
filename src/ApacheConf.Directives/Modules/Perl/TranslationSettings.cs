namespace ApacheConf.Directives;

/// <summary>The settings of Apache2::Translation for one server. Immutable.</summary>
public sealed class TranslationSettings : ModuleSettings
{
    private TranslationSettings(WalkResult walk)
        : base(walk.Diagnostics)
    {
        foreach (TranslationDirectives.Server server in walk.States<TranslationDirectives.Server>())
        {
            Provider = server.Provider is null || server.ClassName == "inherit" ? Provider : TranslationProvider.Of(server);
            Note(nameof(Provider), Provider?.Source);
            Note(nameof(Key), server.Key);
            Note(nameof(EvalCache), server.EvalCache);
        }

        Key = SourceOf(nameof(Key))?.Arguments[0] ?? "default";
        EvalCache = TranslationProvider.SizeOf(SourceOf(nameof(EvalCache))?.Arguments[0]);
    }

    /// <summary>Where the translation table comes from, or null.</summary>
    public TranslationProvider? Provider { get; }

    /// <summary>The key under which look-ups start. The default is <c>default</c>.</summary>
    public string Key { get; }

    /// <summary>How many compiled actions are kept; null for no limit.</summary>
    public int? EvalCache { get; }

    /// <summary>Reads the settings in force. A virtual host inherits each of the three that it does not set.</summary>
    public static TranslationSettings Read(Scope scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        return new TranslationSettings(scope.Walk(TranslationDirectives.All));
    }

    /// <summary>Returns a summary with no parameter's value in it.</summary>
    public override string ToString() => $"Translation: provider {Provider?.ToString() ?? "none"}, key {Key}";

    private void Note(string property, Directive? source)
    {
        if (source is not null)
        {
            Sources[property] = source;
        }
    }
}

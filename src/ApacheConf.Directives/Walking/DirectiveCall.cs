using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>One use of a <see cref="CustomDirective"/>: what its handler is told, and what it can do. Valid during the call.</summary>
public sealed class DirectiveCall
{
    private readonly WalkResult _walk;

    internal DirectiveCall(WalkResult walk, Directive directive, DirectiveDefinition definition, object? data, Place place)
    {
        _walk = walk;
        (Directive, Definition, Data, Place) = (directive, definition, data, place);
    }

    /// <summary>The use.</summary>
    public Directive Directive { get; }

    /// <summary>Its definition.</summary>
    public DirectiveDefinition Definition { get; }

    /// <summary>The <see cref="CustomDirective.Data"/>.</summary>
    public object? Data { get; }

    /// <summary>The enclosing <c>&lt;VirtualHost&gt;</c>; null in the main server.</summary>
    public Directive? VirtualHost => Place.VirtualHost;

    /// <summary>The section that the setting belongs to, or the root. A <c>&lt;Limit&gt;</c> does not count.</summary>
    public Directive Section => Place.Section;

    /// <summary>The path or pattern of the enclosing directory, location, files or proxy section, or an .htaccess file's folder; else null.</summary>
    public string? Path => Place.PathSection is { } section ? SectionKinds.PatternOf(section)
        : Place.Rules is null ? null
        : Files.ConfigPath.Parent(Section.Location.File);

    /// <summary>The override classes that are allowed here.</summary>
    public OverrideClasses AllowedOverrides => Place.Overrides;

    /// <summary>The <c>Options</c> that may be set here: all of them, unless <c>AllowOverride Options=…</c> narrows them.</summary>
    public DirectoryOptions AllowedOptions => Place.AllowedOptions;

    internal Place Place { get; }

    internal IReadOnlyList<string> Arguments => Directive.Arguments;

    internal List<string>? Supplied { get; private set; }

    internal bool SkipsChildren { get; private set; }

    /// <summary>Whether every enclosing <c>&lt;Limit&gt;</c> and <c>&lt;LimitExcept&gt;</c> covers an HTTP method. True where there is none.</summary>
    public bool AppliesTo(string method) => Place.Limits.All(limit => SectionKinds.Covers(limit, method));

    /// <summary>Reports an error if the use stands in one of <paramref name="contexts"/>, at any depth.</summary>
    /// <returns>Whether it did.</returns>
    public bool RejectIn(DirectiveContexts contexts)
    {
        DirectiveContexts found = UseRules.First((Place.Within | Place.Base) & contexts);
        if (found != DirectiveContexts.None)
        {
            Report(Findings.WrongPlace(Definition.ToString(), UseRules.Describe(found), "Move it."));
        }

        return found != DirectiveContexts.None;
    }

    /// <summary>Reports an error at the directive or, counted from 0, at one of its arguments.</summary>
    public void ReportError(string message, int argument = -1) => Report(Findings.FromHandler(DiagnosticSeverity.Error, message), argument);

    /// <summary>Reports a warning at the directive or, counted from 0, at one of its arguments.</summary>
    public void ReportWarning(string message, int argument = -1) => Report(Findings.FromHandler(DiagnosticSeverity.Warning, message), argument);

    /// <summary>The <typeparamref name="T"/> that belongs to <see cref="Section"/>, made on first use. <see cref="WalkResult"/> gives it back.</summary>
    public T State<T>()
        where T : class, new() => _walk.StateFor<T>(Section);

    /// <summary>Supplies configuration text, which is walked in this directive's place when the handler returns. Several calls make one text, which is in no tree and is never saved.</summary>
    public void Supply(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        (Supplied ??= []).Add(text);
    }

    /// <summary>For a section whose content the handler reads itself: the walk does not enter it.</summary>
    public void SkipChildren() => SkipsChildren = true;

    internal void Report(Problem problem, int argument = -1) => _walk.Report(Directive, problem, argument);

    internal void Report(Directive other, Problem problem) => _walk.Report(other, problem);

    /// <summary>The use, for the checks of httpd's own modules.</summary>
    internal Line AsLine() => new(Directive, Definition, Place, ServerFacts.Of(Directive.View.Owner), _walk);
}

using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Requests;

/// <summary>Puts the value of one directive into a section's settings.</summary>
/// <param name="Module">The module that owns the settings.</param>
/// <param name="Store">Takes the settings and the line, and gives the value if it made one.</param>
internal sealed record DirectiveReader(Module Module, Func<object, Line, object?> Store)
{
    /// <summary>The value of a line, apart from the others of its section.</summary>
    public object? ReadAlone(Line line) => Store(Module.NewSettings(ScopeLayer.Of(line.Place.Section)), line);
}

/// <summary>
/// One module of httpd: its directives, what httpd refuses in them, and what the module does to a request.
/// A constructor declares all three, much as httpd's own command tables do. Wherever a method takes
/// <c>names</c>, they are parted by spaces, and a section's is in angle brackets.
/// </summary>
/// <param name="name">httpd's short name for it, such as <c>rewrite</c>.</param>
/// <param name="hasSettings">False where its directives are only checked.</param>
internal abstract class Module(string name, bool hasSettings = false)
{
    private static int s_slotCount;

    private readonly List<KeyValuePair<string, DirectiveReader>> _readers = [];
    private readonly List<KeyValuePair<string, Action<Line>>> _checks = [];
    private readonly List<KeyValuePair<string, Func<Line, object?>>> _describers = [];
    private readonly List<Hook> _hooks = [];

    public string Name => name;

    /// <summary>Its place in each table of settings; -1 where it has none.</summary>
    public int Slot { get; } = hasSettings ? Interlocked.Increment(ref s_slotCount) - 1 : -1;

    /// <summary>The directives whose values it keeps, by name.</summary>
    public IReadOnlyList<KeyValuePair<string, DirectiveReader>> Readers => _readers;

    /// <summary>What finds the problems of a line, by the directive's name. A directive may have several.</summary>
    public IReadOnlyList<KeyValuePair<string, Action<Line>>> LineChecks => _checks;

    /// <summary>What makes the typed values that no request needs, by the directive's name.</summary>
    public IReadOnlyList<KeyValuePair<string, Func<Line, object?>>> Describers => _describers;

    public IReadOnlyList<Hook> Hooks => _hooks;

    /// <summary>Whether it acts on requests that none of its directives touch, so that its hooks run only if it is loaded.</summary>
    public virtual bool ActsUnasked => false;

    /// <summary>
    /// Whether the module itself notes a doubt when it uses an unknown <c>${NAME}</c> of this line. Otherwise the line
    /// makes every request of its section undecided.
    /// </summary>
    public virtual bool NotesVariablesIn(Line line) => false;

    /// <summary>The settings of a section before any of its lines is stored.</summary>
    public virtual object NewSettings(ScopeLayer layer) => throw new InvalidOperationException($"mod_{name} has no settings.");

    public virtual object MergeSettings(object outer, object inner) => inner;

    /// <summary>The module's typed values that are in force in a scope, in the order in which httpd tries them.</summary>
    public virtual IEnumerable<IDirectiveValue> InForce(Scope scope) => [];

    /// <summary>Tells an editor what its checks do not: see <see cref="EditorHints"/>.</summary>
    public virtual void AddHints(EditorHints hints)
    {
    }

    /// <summary>Declares a typed value that is made when it is asked for, since no request needs it.</summary>
    protected void Describes(string names, Func<Line, object?> parse) =>
        _describers.AddRange(names.Split(' ').Select(directive => KeyValuePair.Create(directive, parse)));

    /// <summary>Declares a check. Those of one directive run in the order of declaring, until one reports an error.</summary>
    protected void Checks(string names, Action<Line> check) =>
        _checks.AddRange(names.Split(' ').Select(directive => KeyValuePair.Create(directive, check)));

    /// <summary>Declares a rule for the first argument.</summary>
    protected void ChecksFirst(string names, ValueRule rule) => ChecksAt(names, 0, rule);

    /// <summary>Declares a rule for the first argument that httpd 2.4.72 has, and 2.4.63 has not.</summary>
    /// <param name="names">The directives.</param>
    /// <param name="rule">The rule of 2.4.72.</param>
    /// <param name="earlier">The rule that it replaced, if there was one.</param>
    protected void ChecksFirstSince2472(string names, ValueRule rule, ValueRule? earlier = null) => Checks(names, line =>
    {
        if ((line.Server.Is2472OrLater ? rule : earlier) is { } inForce)
        {
            line.Judge(0, inForce);
        }
    });

    /// <summary>Declares a rule for one argument, where the line has it.</summary>
    protected void ChecksAt(string names, int index, ValueRule rule) => Checks(names, line => line.Judge(index, rule));

    /// <summary>Declares a rule for every argument. As in httpd, an empty one ends the list.</summary>
    protected void ChecksEach(string names, ValueRule rule, int from = 0) => Checks(names, line =>
    {
        for (int i = from; i < line.Count && line[i] != ""; i++)
        {
            line.Judge(i, rule);
        }
    });

    /// <summary>Declares directives that take one expression that gives text.</summary>
    protected void ChecksTemplate(string names) => Checks(names, line => line.Template(line.Bytes(0), 0));

    /// <summary>Declares directives that httpd's table leaves to count their own arguments.</summary>
    protected void ChecksCount(string names, Arity arity) => Checks(names, line =>
    {
        if (!arity.Accepts(line.Arguments))
        {
            line.RefuseCount(arity.Describe());
        }
    });

    /// <summary>Declares directives that httpd keeps in its tables only to refuse them.</summary>
    protected void Refuses(string names, string fault) => Checks(names, line => line.Refuse(fault));

    protected void On(Phase phase, int order, Func<Request, int> run) => _hooks.Add(new Hook(phase, order, run));

    private protected void AddReader(string names, DirectiveReader reader) =>
        _readers.AddRange(names.Split(' ').Select(directive => KeyValuePair.Create(directive, reader)));
}

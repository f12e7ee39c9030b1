using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Requests;

/// <summary>How one directive is read: <c>Check</c> only parses it, and the rest of the product also stores its value.</summary>
/// <param name="Module">Its module.</param>
/// <param name="Parse">Finds the line's problems.</param>
/// <param name="Store">Parses the line into a section's settings; null where the value bears on no request.</param>
internal sealed record DirectiveReader(Module Module, Action<Line> Parse, Action<object, Line>? Store);

/// <summary>One module of httpd: its directives, how their values merge, and what it does to a request.</summary>
/// <param name="name">httpd's short name for it, such as <c>rewrite</c>.</param>
internal abstract class Module(string name)
{
    private static int s_count;

    private readonly List<KeyValuePair<string, DirectiveReader>> _readers = [];
    private readonly List<Hook> _hooks = [];

    public string Name => name;

    /// <summary>Its place in each table of settings.</summary>
    public int Slot { get; } = Interlocked.Increment(ref s_count) - 1;

    /// <summary>Its directives by name, with a section's name in angle brackets.</summary>
    public IReadOnlyList<KeyValuePair<string, DirectiveReader>> Readers => _readers;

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

    /// <summary>Declares directives that are checked, and whose values no request needs.</summary>
    /// <param name="names">Names, parted by spaces.</param>
    /// <param name="check">Reports the line's problems.</param>
    protected void Checks(string names, Action<Line> check) => Add(names, new DirectiveReader(this, check, null));

    /// <summary>Declares directives whose first argument is one of a few words.</summary>
    protected void ChecksWord(string names, params string[] choices) =>
        Checks(names, line => line.RequireOneOf(0, line[0], choices));

    /// <summary>Declares directives that httpd's table leaves to count their own arguments.</summary>
    protected void ChecksCount(string names, Arity arity) => Checks(names, line =>
    {
        if (!arity.Accepts(line.Arguments))
        {
            line.RefuseCount(arity.Describe());
        }
    });

    protected void On(Phase phase, int order, Func<Request, int> run) => _hooks.Add(new Hook(phase, order, run));

    private protected void Add(string names, DirectiveReader reader) =>
        _readers.AddRange(names.Split(' ').Select(directive => KeyValuePair.Create(directive, reader)));
}

/// <summary>A module with settings. As in httpd, a section has settings of a module only if it has one of its directives.</summary>
/// <typeparam name="TSettings">Filled while one section is read, and never changed afterwards.</typeparam>
internal abstract class Module<TSettings>(string name) : Module(name)
    where TSettings : class, new()
{
    private readonly TSettings _defaults = new();

    /// <summary>The settings in force for a request.</summary>
    public TSettings For(Request request) => In(request.Settings);

    /// <summary>The settings of a request's server, outside all sections.</summary>
    public TSettings ForServer(Request request) => In(request.Server.Settings);

    public TSettings In(MergedSettings settings) => (TSettings?)settings.Of(this) ?? _defaults;

    public sealed override object NewSettings(ScopeLayer layer) => Create(layer);

    public sealed override object MergeSettings(object outer, object inner) => Merge((TSettings)outer, (TSettings)inner);

    protected virtual TSettings Create(ScopeLayer layer) => new();

    /// <summary>The settings of a section together with those that it inherits. Changes neither.</summary>
    protected abstract TSettings Merge(TSettings outer, TSettings inner);

    /// <summary>Declares directives with a value.</summary>
    /// <param name="names">Names, parted by spaces.</param>
    /// <param name="parse">Gives the value and reports the problems. Null where there is no value to keep.</param>
    /// <param name="store">Puts the value into a section's settings.</param>
    protected void Reads<TValue>(string names, Func<Line, TValue?> parse, Action<TSettings, TValue> store)
    {
        Add(names, new DirectiveReader(this, line => parse(line), Store));

        void Store(object settings, Line line)
        {
            if (parse(line) is { } value)
            {
                store((TSettings)settings, value);
            }
        }
    }

    /// <summary>Declares directives that httpd accepts with any arguments of the right number.</summary>
    protected void Stores(string names, Action<TSettings, Line> store) =>
        Add(names, new DirectiveReader(this, _ => { }, (settings, line) => store((TSettings)settings, line)));

    /// <summary>Runs a hook only for requests that have settings of this module.</summary>
    protected void On(Phase phase, int order, Func<Request, TSettings, int> run) =>
        On(phase, order, request => request.Settings.Of(this) is TSettings settings ? run(request, settings) : Status.Declined);
}

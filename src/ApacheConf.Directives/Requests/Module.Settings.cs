using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Requests;

/// <summary>A module with settings. As in httpd, a section has settings of a module only if it has one of its directives.</summary>
/// <typeparam name="TSettings">Filled while one section is read, and never changed afterwards.</typeparam>
internal abstract class Module<TSettings>(string name) : Module(name, hasSettings: true)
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
        Checks(names, line => parse(line));
        AddReader(names, new DirectiveReader(this, Store));

        object? Store(object settings, Line line)
        {
            TValue? value = parse(line);
            if (value is not null)
            {
                store((TSettings)settings, value);
            }

            return value;
        }
    }

    /// <summary>Declares directives that httpd accepts with any arguments of the right number.</summary>
    protected void Stores(string names, Action<TSettings, Line> store) =>
        AddReader(names, new DirectiveReader(this, (settings, line) =>
        {
            store((TSettings)settings, line);
            return null;
        }));

    /// <summary>Runs a hook only for requests that have settings of this module.</summary>
    protected void On(Phase phase, int order, Func<Request, TSettings, int> run) =>
        On(phase, order, request => request.Settings.Of(this) is TSettings settings ? run(request, settings) : Status.Declined);
}

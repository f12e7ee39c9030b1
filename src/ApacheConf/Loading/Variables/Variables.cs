using System.Text;

namespace ApacheConf.Loading;

/// <summary>The names that <c>&lt;IfDefine&gt;</c> tests and the values that <c>${NAME}</c> stands for.</summary>
/// <remarks>
/// Each value is kept with the row that set it, so that an edit can expand a line as the load would have.
/// </remarks>
internal sealed class Variables
{
    // httpd looks a value up without case, and a name for <IfDefine> with case.
    private readonly Dictionary<string, List<Assignment>> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, bool> _defined = [];
    private readonly Dictionary<string, byte[]> _environment = [];
    private readonly Variables? _outer;
    private readonly int _outerRow;

    public Variables(LoadOptions options)
    {
        _defined = options.Defines.Distinct().ToDictionary(name => name, _ => true);
        AddEnvironment(options.Environment);
    }

    /// <summary>
    /// Starts from <paramref name="outer"/> as it was at <paramref name="row"/>, and never changes it.
    /// </summary>
    public Variables(Variables outer, int row) => (_outer, _outerRow) = (outer, row);

    /// <summary>Goes up with each change.</summary>
    public int Changes { get; private set; }

    /// <summary>Every name that is in the environment, or that a line or an option defines or undefines.</summary>
    public IEnumerable<string> Names => _defined.Keys.Union(_environment.Keys).Union(_outer?.Names ?? []);

    /// <summary>Adds those that are not there yet.</summary>
    public void AddEnvironment(IReadOnlyDictionary<string, string> environment)
    {
        foreach ((string name, string value) in environment)
        {
            _environment.TryAdd(name, Encoding.UTF8.GetBytes(value));
        }
    }

    public bool IsDefined(string name) =>
        _defined.TryGetValue(name, out bool defined) ? defined : _outer?.IsDefined(name) == true;

    public byte[]? ValueOf(string name) => DefinedValue(name, int.MaxValue) ?? EnvironmentValue(name);

    public string? TextOf(string name) => ValueOf(name) is { } value ? Encoding.UTF8.GetString(value) : null;

    public byte[]? EnvironmentValue(string name) =>
        _environment.GetValueOrDefault(name) ?? _outer?.EnvironmentValue(name);

    /// <summary>With no value, an earlier value stays.</summary>
    public void Define(string name, byte[]? value, int row) =>
        Change(name, defined: true, value ?? DefinedValue(name, row), row);

    public void Undefine(string name, int row) => Change(name, defined: false, null, row);

    private byte[]? DefinedValue(string name, int row)
    {
        List<Assignment>? history = _values.GetValueOrDefault(name);
        for (int i = (history?.Count ?? 0) - 1; i >= 0; i--)
        {
            if (history![i].Row < row)
            {
                return history[i].Value;
            }
        }

        return _outer?.DefinedValue(name, _outerRow);
    }

    private void Change(string name, bool defined, byte[]? value, int row)
    {
        if (IsDefined(name) == defined && DefinedValue(name, row).AsSpan().SequenceEqual(value))
        {
            return;
        }

        Changes++;
        _defined[name] = defined;
        _values.TryAdd(name, []);
        _values[name].Add(new Assignment(row, value));
    }

    private readonly record struct Assignment(int Row, byte[]? Value);
}

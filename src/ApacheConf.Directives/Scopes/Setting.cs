namespace ApacheConf.Directives;

/// <summary>A value, and the directive that set it.</summary>
/// <typeparam name="T">The value's type.</typeparam>
public sealed class Setting<T>
{
    internal Setting(T value, Directive source)
    {
        Value = value;
        Source = source;
    }

    /// <summary>The value.</summary>
    public T Value { get; }

    /// <summary>The directive that set it.</summary>
    public Directive Source { get; }

    /// <summary>Returns the value as text.</summary>
    public override string ToString() => Value?.ToString() ?? "";
}

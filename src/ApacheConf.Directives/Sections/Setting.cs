using ApacheConf.Catalog;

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

    /// <summary>Returns the value as text, or <c>***</c> where it may be a secret.</summary>
    public override string ToString() => Value is string text && (Secrets.MayBeIn(text) || Secrets.MayBeIn($"{Source.Name} {Source.Value}")) ? "***" : Value?.ToString() ?? "";
}

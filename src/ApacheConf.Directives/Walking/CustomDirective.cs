namespace ApacheConf.Directives;

/// <summary>A directive that a program defines, as a module's author would.</summary>
public sealed class CustomDirective
{
    /// <summary>Pairs a definition with the code that takes each use.</summary>
    /// <param name="definition">The name, arity, contexts and usage line.</param>
    /// <param name="handler">Called for each use that stands in an allowed place with the right number of arguments.</param>
    /// <param name="data">Anything; the handler gets it back, so that one handler can serve several directives.</param>
    public CustomDirective(DirectiveDefinition definition, Action<DirectiveCall> handler, object? data = null)
    {
        ArgumentNullException.ThrowIfNull(definition);
        ArgumentNullException.ThrowIfNull(handler);
        (Definition, Handler, Data) = (definition, handler, data);
    }

    /// <summary>The name, arity, contexts and usage line.</summary>
    public DirectiveDefinition Definition { get; }

    /// <summary>The program's own data.</summary>
    public object? Data { get; }

    internal Action<DirectiveCall> Handler { get; }
}

using ApacheConf.Directives.Modules;

namespace ApacheConf.Directives;

/// <summary>The typed values of directives.</summary>
public static class DirectiveExtensions
{
    /// <summary>What a directive means. It may be of either tree, and need not be in force.</summary>
    /// <example><code>int? status = directive.As&lt;RewriteRule&gt;()?.RedirectStatus;</code></example>
    /// <returns>Null for another directive, and for a malformed one. <c>Check</c> says what is wrong with that.</returns>
    public static T? As<T>(this Directive directive)
        where T : class, IDirectiveValue
    {
        ArgumentNullException.ThrowIfNull(directive);
        return directive.Parsed<T>() is { } value && !TypedValues.IsMalformed(directive) ? value : null;
    }

    /// <summary>Each <typeparamref name="T"/> at or below a directive, in document order.</summary>
    public static IEnumerable<T> FindDown<T>(this Directive directive)
        where T : class, IDirectiveValue
    {
        ArgumentNullException.ThrowIfNull(directive);
        return directive.Descendants().Prepend(directive).Select(As<T>).OfType<T>();
    }

    /// <summary>The trees of the expressions in any directive of httpd, such as <c>SetHandler</c> or <c>LogMessage</c>.</summary>
    public static IReadOnlyList<ExpressionNode> Expressions(this Directive directive)
    {
        ArgumentNullException.ThrowIfNull(directive);
        return TypedValues.ExpressionsIn(directive);
    }
}

namespace ApacheConf.Directives;

/// <summary>
/// What a directive means, such as a <see cref="RewriteRule"/> or a <see cref="HeaderRule"/>. Each is immutable, and
/// prints as Apache syntax. <see cref="DirectiveExtensions.As"/> gives that of one directive.
/// </summary>
public interface IDirectiveValue
{
    /// <summary>The directive, which has the file and the line.</summary>
    Directive Source { get; }
}

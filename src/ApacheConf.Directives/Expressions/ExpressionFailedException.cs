namespace ApacheConf.Directives.Expressions;

/// <summary>httpd would log "Evaluation of expression failed". What follows from that is up to the directive.</summary>
internal sealed class ExpressionFailedException(string message) : Exception(message);

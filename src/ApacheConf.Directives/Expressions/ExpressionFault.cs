namespace ApacheConf.Directives.Expressions;

/// <summary>Why httpd refuses an expression.</summary>
/// <param name="Message">A clause without a full stop, in Unicode.</param>
/// <param name="Offset">Where the fault is, in bytes from the start of the expression.</param>
internal sealed record ExpressionFault(string Message, int Offset);

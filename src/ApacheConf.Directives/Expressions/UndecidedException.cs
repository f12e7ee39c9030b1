namespace ApacheConf.Directives.Expressions;

/// <summary>The answer depends on something that the files cannot tell.</summary>
internal sealed class UndecidedException(string code, string reason) : Exception(reason)
{
    public string Code { get; } = code;

    public string Reason => Message;
}

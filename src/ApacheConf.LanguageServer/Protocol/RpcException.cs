namespace ApacheConf.LanguageServer.Protocol;

/// <summary>Why a message gets an error for its answer. The codes are the protocol's.</summary>
internal sealed class RpcException(int code, string message) : Exception(message)
{
    public const int ParseError = -32700;
    public const int InvalidRequest = -32600;
    public const int MethodNotFound = -32601;
    public const int InvalidParams = -32602;
    public const int InternalError = -32603;
    public const int NotInitialized = -32002;
    public const int Cancelled = -32800;

    public int Code => code;

    public static RpcException From(Exception failure) => failure switch
    {
        RpcException own => own,
        OperationCanceledException => new(Cancelled, "The request was cancelled."),
        _ => new(InternalError, failure.Message),
    };
}

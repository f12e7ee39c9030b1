namespace ApacheConf.LanguageServer.Documents;

/// <summary>A value that is worked out once. Unlike with <see cref="Lazy{T}"/>, the next caller starts again if one was cancelled.</summary>
internal sealed class Once<T>(Func<CancellationToken, T> make)
    where T : class
{
    private readonly Lock _making = new();
    private T? _value;

    public T? IfMade => _value;

    public T Get(CancellationToken cancellation)
    {
        lock (_making)
        {
            cancellation.ThrowIfCancellationRequested();
            return _value ??= make(cancellation);
        }
    }
}

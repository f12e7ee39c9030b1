namespace ApacheConf.Directives.Requests;

/// <summary>What a module does in one phase. Of hooks with the same order, the module that was loaded first runs first.</summary>
/// <param name="Phase">When it runs.</param>
/// <param name="Order">Its place within the phase; see the constants.</param>
/// <param name="Run">Returns a <see cref="Values.Status"/>.</param>
internal sealed record Hook(Phase Phase, int Order, Func<Request, int> Run)
{
    public const int ReallyFirst = -10;
    public const int First = 0;
    public const int Middle = 10;
    public const int Last = 20;
    public const int ReallyLast = 30;
}

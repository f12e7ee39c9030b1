namespace ApacheConf.Loading;

/// <summary>Unwinds a load that passed a limit. The reader nearest to it adds the place.</summary>
internal sealed class LoadStoppedException(Problem problem) : Exception
{
    public Problem Problem => problem;

    public Diagnostic? Placed { get; set; }
}

namespace ApacheConf.Cli.Output;

/// <summary>The three standard streams.</summary>
internal sealed record Terminal(Stream In, Channel Out, Channel Error)
{
    public static Terminal OfProcess() => new(
        Console.OpenStandardInput(),
        new Channel(Console.OpenStandardOutput(), Console.IsOutputRedirected ? null : () => Console.Out),
        new Channel(Console.OpenStandardError(), Console.IsErrorRedirected ? null : () => Console.Error));

    public void Flush()
    {
        Out.Flush();
        Error.Flush();
    }
}

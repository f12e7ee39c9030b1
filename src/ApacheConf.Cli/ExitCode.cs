namespace ApacheConf.Cli;

/// <summary>How the command ends. Each value is its exit code.</summary>
internal enum ExitCode
{
    Done = 0,
    HasErrors = 1,
    WrongUsage = 2,

    /// <summary>A test failed, lint found something, upgrade left a line, or diff --exit-code found a difference.</summary>
    Found = 3,
}

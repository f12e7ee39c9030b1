namespace ApacheConf.Cli;

/// <summary>The command line asks for something that cannot be done.</summary>
internal sealed class UsageException(string message, params string[] details) : Exception(message)
{
    /// <summary>Further lines, such as the candidates of an ambiguous choice.</summary>
    public string[] Details => details;

    public static UsageException FlagOrArgument(string word) => new(
        $"'{word}' could be a flag or an argument. Put -- before arguments that look like flags, "
        + "and a space between a flag and its value.");
}

using System.IO.Abstractions;
using System.Text.Unicode;

namespace ApacheConf.Cli.Output;

/// <summary>What the command has from its process: the three standard streams, and the disk.</summary>
internal sealed record Terminal(Stream In, Channel Out, Channel Error)
{
    /// <summary>
    /// Whether a U+FFFD in an argument is known to have been typed, and not to stand for other bytes.
    /// </summary>
    public Func<bool> ArgumentsAreIntact { get; init; } = () => false;

    /// <summary>Every file that the command reads or writes goes through this.</summary>
    public IFileSystem Files { get; init; } = new FileSystem();

    public static Terminal OfProcess()
    {
        // Standard error is opened first: if it is closed, the copy of another stream would get its number.
        Stream errorStream = OpenOrNull(Console.OpenStandardError);
        Channel error = new(errorStream, Console.IsErrorRedirected ? null : () => Console.Error);
        Stream outputStream = OpenOrNull(Console.OpenStandardOutput);
        Channel output = new(outputStream, Console.IsOutputRedirected ? null : () => Console.Out);
        Stream input = OpenOrNull(Console.OpenStandardInput);
        return new Terminal(input, output, error) { ArgumentsAreIntact = CommandLineIsUnicode };
    }

    /// <summary>
    /// Writes to standard error. Where that is closed or full, the result and the exit code still count.
    /// </summary>
    public void Report(Action<Channel> write)
    {
        try
        {
            write(Error);
            Error.Flush();
        }
        catch (Exception exception) when (IsStreamFailure(exception))
        {
            // There is nowhere left to say so.
        }
    }

    private static bool IsStreamFailure(Exception exception) =>
        exception is IOException or UnauthorizedAccessException;

    private static Stream OpenOrNull(Func<Stream> open)
    {
        try
        {
            return open();
        }
        catch (Exception exception) when (IsStreamFailure(exception))
        {
            return Stream.Null;
        }
    }

    private static bool CommandLineIsUnicode()
    {
        const string RawArguments = "/proc/self/cmdline";
        return OperatingSystem.IsWindows()
            || (File.Exists(RawArguments) && Utf8.IsValid(File.ReadAllBytes(RawArguments)));
    }
}

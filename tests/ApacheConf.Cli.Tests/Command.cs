using System.IO.Abstractions;
using System.Text;
using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Tests;

/// <summary>Runs the command in this process.</summary>
public static class Command
{
    public static (int Code, string Out, string Error) Run(string input, params string[] args) => RunAt(null, input, args);

    /// <summary>Runs it in a terminal of that many columns, or for null in a pipe.</summary>
    public static (int Code, string Out, string Error) RunAt(int? width, string input, params string[] args) =>
        RunWith(new FileSystem(), width, input, args);

    public static (int Code, string Out, string Error) RunWith(IFileSystem files, int? width, string input, params string[] args)
    {
        using MemoryStream output = new();
        using MemoryStream error = new();
        int code = Tool.Run(args, new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), Open(output), Open(error)) { Files = files });
        return (code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));

        Channel Open(Stream stream) => new(stream, width is null ? null : () => new StreamWriter(stream) { NewLine = "\n" }) { Width = width };
    }
}

using System.Text;
using Spectre.Console;

namespace ApacheConf.Cli.Output;

/// <summary>Standard output or error: styled in a terminal, and plain UTF-8 in a pipe.</summary>
/// <param name="stream">The stream.</param>
/// <param name="terminal">The console's writer, where the stream is a terminal.</param>
internal sealed class Channel(Stream stream, Func<TextWriter>? terminal)
{
    public TextWriter Writer => field ??= terminal?.Invoke() ?? new StreamWriter(stream, new UTF8Encoding(false), 1 << 14) { NewLine = "\n" };

    /// <summary>For trees and tables; null in a pipe.</summary>
    public IAnsiConsole? Screen => terminal is null ? null : field ??= AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Writer) });

    /// <summary>The stream itself, after all text so far.</summary>
    public Stream Bytes
    {
        get
        {
            Writer.Flush();
            return stream;
        }
    }

    public void Line(params ReadOnlySpan<Piece> pieces)
    {
        bool styled = Screen?.Profile.Capabilities is { Ansi: true, ColorSystem: not ColorSystem.NoColors };
        foreach (Piece piece in pieces)
        {
            Writer.Write(styled && piece.Ink != Ink.Plain ? $"\e[{(int)piece.Ink}m{piece.Safe}\e[0m" : piece.Safe);
        }

        Writer.WriteLine();
    }

    public void Flush() => Writer.Flush();
}

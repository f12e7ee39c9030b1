using System.Text;
using Spectre.Console;

namespace ApacheConf.Cli.Output;

/// <summary>Standard output or error: styled and wrapped in a terminal, and plain UTF-8 in a pipe.</summary>
/// <param name="stream">The stream.</param>
/// <param name="terminal">The console's writer, where the stream is a terminal.</param>
internal sealed class Channel(Stream stream, Func<TextWriter>? terminal)
{
    private const int BufferSize = 1 << 14;

    public bool IsTerminal => terminal is not null;

    /// <summary>The columns of the terminal; null in a pipe, where no line is wrapped.</summary>
    public int? Width { get => field ??= Screen?.Profile.Width; init; }

    /// <summary>The flags of the verb that is running.</summary>
    public FlagHints Hints { get; set; } = FlagHints.OfAnyVerb;

    /// <summary>The stream itself, after all text so far.</summary>
    public Stream Bytes
    {
        get
        {
            Writer.Flush();
            return stream;
        }
    }

    /// <summary>What the terminal can do; null in a pipe.</summary>
    public IAnsiConsole? Screen => IsTerminal
        ? field ??= AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Writer) })
        : null;

    private TextWriter Writer =>
        field ??= terminal?.Invoke()
            ?? new StreamWriter(stream, new UTF8Encoding(false), BufferSize) { NewLine = "\n" };

    /// <summary>A message of the library as it is shown: with flags for options, and with short paths.</summary>
    public string Message(string text) => Display.InText(Hints.Reword(text));

    /// <summary>Writes one line, however long: for text that is copied, or whose columns matter.</summary>
    public void Line(params ReadOnlySpan<Piece> pieces)
    {
        bool styled = Screen?.Profile.Capabilities is { Ansi: true, ColorSystem: not ColorSystem.NoColors };
        foreach (Piece piece in pieces)
        {
            Writer.Write(styled && piece.Ink != Ink.Plain ? $"\e[{(int)piece.Ink}m{piece.Safe}\e[0m" : piece.Safe);
        }

        Writer.WriteLine();
    }

    /// <summary>Writes one line, which a terminal gets broken between words, with the later parts indented.</summary>
    public void Wrap(int hangingIndent, params ReadOnlySpan<Piece> pieces) =>
        Wrap(new Piece(IsTerminal ? new string(' ', hangingIndent) : ""), pieces);

    /// <summary>The same with any text as the margin of the later parts.</summary>
    public void Wrap(Piece margin, ReadOnlySpan<Piece> pieces)
    {
        if (Width is not { } width)
        {
            Line(pieces);
            return;
        }

        foreach (Piece[] line in WordWrap.Lines(pieces, margin, width))
        {
            Line(line);
        }
    }

    /// <summary>Writes text that whatever comes next is written over.</summary>
    public void Overwrite(Piece text) => Writer.Write(text.Safe + "\r");

    public void Heading(string text)
    {
        Line();
        Wrap(0, new Piece(text, Ink.Bold));
    }

    public void Flush() => Writer.Flush();
}

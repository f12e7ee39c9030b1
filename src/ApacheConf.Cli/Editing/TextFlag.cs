using System.CommandLine;
using System.Text;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Editing;

/// <summary><c>--text</c>, whose value may come from standard input.</summary>
internal sealed class TextFlag(string description)
{
    // Kept for a second attempt, since standard input can be read only once.
    private string? _piped;

    public Option<string> Option { get; } = Flag.Value("--text", "TEXT", $"{description}; - reads it from standard input.");

    /// <summary>Empty where the flag is not given.</summary>
    public string Read(Question question)
    {
        string text = question.Parsed.GetValue(Option) ?? "";
        return text == Inputs.Dash ? _piped ??= ReadPiped(question.Inputs) : text;
    }

    private static string ReadPiped(Inputs inputs)
    {
        try
        {
            UTF8Encoding strict = new(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);
            using StreamReader reader =
                new(inputs.TakeStandardInput(), strict, detectEncodingFromByteOrderMarks: false);
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException)
        {
            throw new UsageException(
                "The text on standard input is not UTF-8. Convert it first. Nothing was changed.");
        }
    }
}

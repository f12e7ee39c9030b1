using System.Text;
using System.Text.Json;
using ApacheConf.Cli.Output;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Running;

/// <summary>Prints an answer with its diagnostics and notes, in one of the output's forms.</summary>
/// <param name="answer">The answer.</param>
/// <param name="diagnostics">Its own diagnostics, or those of the loads.</param>
/// <param name="sources">The notes on which files were read.</param>
internal sealed class AnswerPrinter(
    Answer answer,
    IReadOnlyList<Diagnostic> diagnostics,
    IReadOnlyList<string> sources)
{
    private const string NoteLabel = "note: ";

    public void Print(OutputFormat format, ApacheConfig config, Terminal terminal)
    {
        switch (format)
        {
            case OutputFormat.Text:
                PrintText(terminal);
                break;
            case OutputFormat.Json:
                PrintJson(terminal.Out);
                break;
            case OutputFormat.GitHub:
                terminal.Out.Bytes.Write(Encoding.UTF8.GetBytes(ReportOn(config).ToGitHubAnnotations()));
                answer.WriteText(terminal.Out);
                break;
            case OutputFormat.Sarif:
                terminal.Out.Bytes.Write(Encoding.UTF8.GetBytes(ReportOn(config).ToSarif()));
                break;
        }
    }

    private DiagnosticReport ReportOn(ApacheConfig config) =>
        new(config, diagnostics) { Notes = [.. sources, .. answer.Notes] };

    private void PrintText(Terminal terminal)
    {
        terminal.Report(channel =>
        {
            WriteNotes(channel, sources);
            WriteDiagnostics(channel, [.. diagnostics.Where(diagnostic => diagnostic != answer.ShownInText)]);
            WriteNotes(channel, answer.Notes);
            WriteDiagnostics(channel, answer.NotedDiagnostics);
        });
        answer.WriteText(terminal.Out);
    }

    private void PrintJson(Channel channel)
    {
        using (Utf8JsonWriter json = Json.WriterFor(channel))
        {
            json.WriteStartObject();
            answer.WriteJson(json);
            if (sources.Count + answer.Notes.Count > 0)
            {
                json.WriteStrings("notes", sources.Concat(answer.Notes));
            }

            json.WriteDiagnostics(diagnostics.Concat(answer.NotedDiagnostics), answer.RequestCommand);
            json.WriteEndObject();
        }

        channel.Line();
    }

    private static void WriteNotes(Channel channel, IReadOnlyList<string> notes)
    {
        foreach (string note in notes)
        {
            channel.Wrap(NoteLabel.Length, new Piece(NoteLabel, Ink.Yellow), note);
        }
    }

    private void WriteDiagnostics(Channel channel, IReadOnlyList<Diagnostic> diagnostics)
    {
        foreach (Diagnostic diagnostic in diagnostics)
        {
            DiagnosticText.Write(channel, diagnostic);
            if (diagnostic.Proof() is { } proof)
            {
                answer.RequestCommand?.WriteText(channel, proof);
            }
        }
    }
}

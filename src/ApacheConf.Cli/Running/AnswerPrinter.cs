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

    /// <summary>The verb and its words, as they were typed.</summary>
    public required IReadOnlyList<string> Typed { get; init; }

    /// <summary>Whether the diagnostics are what the verb was asked for, so that each cause is shown.</summary>
    public required bool ListsDiagnostics { get; init; }

    public void Print(OutputFormat format, ApacheConfig config, Terminal terminal)
    {
        switch (format)
        {
            case OutputFormat.Text:
                PrintText(terminal);
                break;
            case OutputFormat.Json:
                PrintJson(config, terminal.Out);
                break;
            case OutputFormat.GitHub:
                terminal.Out.Bytes.Write(Encoding.UTF8.GetBytes(terminal.Out.Hints.Reword(ReportOn(config).ToGitHubAnnotations())));
                answer.WriteText(terminal.Out);
                break;
            case OutputFormat.Sarif:
                terminal.Out.Bytes.Write(Encoding.UTF8.GetBytes(terminal.Out.Hints.Reword(ReportOn(config).ToSarif())));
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
            DiagnosticGroups groups = new(channel, diagnostic => WriteProof(channel, diagnostic));
            Action<IEnumerable<Diagnostic>> write = ListsDiagnostics ? groups.WriteAll : groups.WriteBriefly;
            write(diagnostics.Where(diagnostic => diagnostic != answer.ShownInText));
            WriteNotes(channel, answer.Notes);
            groups.WriteAll(answer.NotedDiagnostics);
        });
        answer.WriteText(terminal.Out);
        if (BetterCommand() is not { } words)
        {
            return;
        }

        Piece[] line = [new("try: ", Ink.Dim), $"apacheconf {string.Join(' ', words.Select(Wording.ForShell))}"];
        if (answer.EndsWithCommand)
        {
            terminal.Out.Line();
            terminal.Out.Line(line);
        }
        else
        {
            terminal.Out.Flush();
            terminal.Report(channel => channel.Line(line));
        }
    }

    // The typed command with the flags that would help; null where none would.
    private string[]? BetterCommand()
    {
        IEnumerable<string> ofVersion = diagnostics.Where(found => found.Code == DiagnosticCodes.LooksLike22).Select(found => found.Message);
        string[] flags = [.. HelpfulFlags.AdvisedIn(answer.Notes.Concat(ofVersion)), .. answer.HelpfulFlags];
        string[] before = [.. Typed.TakeWhile(word => word != "--")];
        return flags is [] ? null : [.. before, .. flags, .. Typed.Skip(before.Length)];
    }

    private void PrintJson(ApacheConfig config, Channel channel)
    {
        using (Utf8JsonWriter json = new(channel.Bytes, JsonParts.Options))
        {
            json.WriteStartObject();
            answer.WriteJson(json);
            if (sources.Count + answer.Notes.Count > 0)
            {
                json.WriteStrings("notes", sources.Concat(answer.Notes).Select(channel.Hints.Reword));
            }

            json.WriteDiagnostics(config, [.. diagnostics, .. answer.NotedDiagnostics], channel.Hints, answer.RequestCommand);
            json.WriteEndObject();
        }

        channel.Line();
    }

    private static void WriteNotes(Channel channel, IReadOnlyList<string> notes)
    {
        foreach (string note in notes)
        {
            channel.Wrap(NoteLabel.Length, new Piece(NoteLabel, Ink.Yellow), channel.Message(note));
        }
    }

    private void WriteProof(Channel channel, Diagnostic diagnostic)
    {
        if (diagnostic.Proof() is { } proof)
        {
            answer.RequestCommand?.WriteText(channel, proof);
        }
    }
}

using ApacheConf.Directives;
using ApacheConf.LanguageServer.Documents;
using ApacheConf.LanguageServer.Protocol;

namespace ApacheConf.LanguageServer.Features;

/// <summary>
/// Keeps the editor's diagnostics up to date. A change has its own server checked at once. When typing rests, the server
/// of each open text is checked and linted. The next change cancels what is left of that.
/// </summary>
internal sealed class Diagnoser(Connection connection) : IDisposable
{
    private const string OptionsFileName = "/.apacheconf";
    private const string NotJudged = "not-judged";

    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(400);

    // Held to cancel and to publish, so that nothing stale is sent after a newer change has arrived.
    private readonly Lock _gate = new();
    private readonly SquiggleBoard _board = new(connection);
    private readonly HashSet<string> _logged = [];
    private CancellationTokenSource _latest = new();

    /// <summary>Ends when the latest change has been checked.</summary>
    public Task Checking { get; private set; } = Task.CompletedTask;

    /// <param name="workspace">The texts now.</param>
    /// <param name="changed">The text that was opened or changed; null for any other event.</param>
    /// <param name="before">What that text was before.</param>
    public void Refresh(Workspace workspace, OpenText? changed = null, OpenText? before = null)
    {
        lock (_gate)
        {
            _latest.Cancel();
            _latest = new CancellationTokenSource();
            if (changed is not null)
            {
                _board.NoteChange(changed.Uri, (before ?? changed).LineNumbersIn(changed));
            }
        }

        CancellationToken cancellation = _latest.Token;
        Checking = changed is null ? Task.CompletedTask : Task.Run(() => Check(workspace, changed, [], cancellation), cancellation);
        _ = AfterRest(workspace, Checking, changed is null ? TimeSpan.Zero : Rest, cancellation);
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _latest.Cancel();
        }
    }

    private async Task AfterRest(Workspace workspace, Task checking, TimeSpan rest, CancellationToken cancellation)
    {
        await Task.WhenAll(checking, Task.Delay(rest, cancellation)).ConfigureAwait(false);
        Dictionary<string, Squiggle[]> servers = [];
        foreach (OpenText text in workspace.Texts.Reverse())
        {
            if (Check(workspace, text, servers, cancellation) is { } analysis)
            {
                Squiggle[] findings = Guarded(workspace, text, () => Lint(analysis, cancellation));
                Publish(workspace, () => _board.Linted[analysis.ServerKey] = findings, [], cancellation);
            }
        }

        Publish(workspace, () => _board.KeepOnly(servers.Keys), [], cancellation);
    }

    // Adds the text's server to those that are done. Gives null where it was among them, or could not be loaded.
    private Analysis? Check(Workspace workspace, OpenText text, Dictionary<string, Squiggle[]> done, CancellationToken cancellation)
    {
        Analysis? analysis = null;
        Squiggle[] found = Guarded(workspace, text, () =>
        {
            analysis = Load(workspace, text, cancellation);
            return analysis is null ? [] : done.GetValueOrDefault(analysis.ServerKey) ?? Squiggles(analysis, analysis.Check.Get(cancellation));
        });
        string key = analysis?.ServerKey ?? text.Uri;
        Publish(workspace, () => _board.Checked[key] = found, [text], cancellation);
        Log(analysis?.Document.Config.Notes ?? []);
        return done.TryAdd(key, found) ? analysis : null;
    }

    // The options file is in httpd's syntax, and has none of its directives.
    private static Analysis? Load(Workspace workspace, OpenText text, CancellationToken cancellation)
    {
        if (text.Path?.EndsWith(OptionsFileName, StringComparison.Ordinal) != true)
        {
            return workspace.AnalysisOf(text, cancellation);
        }

        OptionsFile.Find(text.Path, workspace.Options);
        return null;
    }

    // As in the command, what lint has left out is a note, and no diagnostic.
    private Squiggle[] Lint(Analysis analysis, CancellationToken cancellation)
    {
        ILookup<bool, Diagnostic> isNote = analysis.Lint.Get(cancellation).ToLookup(found => found.Code == DiagnosticCodes.NotLinted);
        Log(isNote[true].Select(note => $"{note.Location}: {note.Message}"));
        return Squiggles(analysis, isNote[false]);
    }

    private static Squiggle[] Squiggles(Analysis analysis, IEnumerable<Diagnostic> found) =>
        [.. found.SelectMany(one => Squiggle.Of(one, analysis.UrisOf, analysis.Text.Uri))];

    // A text that could not be judged must not look clean.
    private static Squiggle[] Guarded(Workspace workspace, OpenText text, Func<Squiggle[]> judge)
    {
        try
        {
            return judge();
        }
        catch (ApacheConfException refusal)
        {
            Squiggle[] errors = [.. refusal.Diagnostics.SelectMany(error => Squiggle.Of(error, UrisOf, text.Uri))];
            Squiggle notice = Squiggle.AtTop(text.Uri, NotJudged, $"This file is not checked, because of {refusal.Diagnostics[0]}");
            return Array.Exists(errors, error => error.Uri == text.Uri) ? errors : [.. errors, notice];
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return [Squiggle.AtTop(text.Uri, NotJudged, $"This file could not be judged: {failure.Message}")];
        }

        IEnumerable<string> UrisOf(SourceLocation place) => workspace.Options.FindLocalPath(place.File) is { } path ? workspace.UrisOf(path) : [];
    }

    private void Publish(Workspace workspace, Action update, IEnumerable<OpenText> judged, CancellationToken cancellation)
    {
        lock (_gate)
        {
            cancellation.ThrowIfCancellationRequested();
            update();
            _board.Publish(workspace, judged);
        }
    }

    private void Log(IEnumerable<string> notes)
    {
        lock (_gate)
        {
            foreach (string note in notes.Where(_logged.Add))
            {
                connection.Log(note);
            }
        }
    }
}

using System.Text.Json.Nodes;
using ApacheConf.LanguageServer.Documents;
using ApacheConf.LanguageServer.Protocol;

namespace ApacheConf.LanguageServer.Features;

/// <summary>What is known of each server, and what the editor shows. It sends only the files that differ. For one thread at a time.</summary>
internal sealed class SquiggleBoard(Connection connection)
{
    private readonly Dictionary<string, (int? Version, Squiggle[] Squiggles)> _shown = new(FileUris.SameFile);

    /// <summary>The results of <c>check</c>, by <see cref="Analysis.ServerKey"/>.</summary>
    public Dictionary<string, Squiggle[]> Checked { get; } = [];

    /// <summary>What <c>lint</c> adds to them.</summary>
    public Dictionary<string, Squiggle[]> Linted { get; } = [];

    /// <summary>
    /// Forgets what any check has said of a text. Until <c>lint</c> has run again, its findings move with their lines, so that
    /// they do not flicker while one types.
    /// </summary>
    public void NoteChange(string uri, Func<int, int?> newLineOf)
    {
        // A text that is opened again may start with the version that it had.
        _shown[uri] = (null, _shown.GetValueOrDefault(uri).Squiggles ?? []);
        foreach ((string server, Squiggle[] found) in Checked.ToArray())
        {
            Checked[server] = Array.FindAll(found, one => !FileUris.SameFile.Equals(one.Uri, uri));
        }

        foreach ((string server, Squiggle[] findings) in Linted.ToArray())
        {
            Linted[server] =
            [
                .. from finding in findings
                   let line = FileUris.SameFile.Equals(finding.Uri, uri) ? newLineOf(finding.Start.Line) : finding.Start.Line
                   where finding.Rule is not null && line is not null
                   select finding with { Start = finding.Start with { Line = line!.Value } },
            ];
        }
    }

    public void KeepOnly(ICollection<string> servers)
    {
        foreach (string server in Checked.Keys.Union(Linted.Keys).Except(servers).ToArray())
        {
            Checked.Remove(server);
            Linted.Remove(server);
        }
    }

    /// <param name="workspace">Gives the versions.</param>
    /// <param name="judged">The texts that were just checked. Each new version gets a message, even where nothing has changed.</param>
    public void Publish(Workspace workspace, params IEnumerable<OpenText> judged)
    {
        ILookup<string, Squiggle> byUri = Checked.Values.Concat(Linted.Values).SelectMany(all => all).ToLookup(one => one.Uri, FileUris.SameFile);
        HashSet<string> due = [.. judged.Where(text => _shown.GetValueOrDefault(text.Uri).Version != text.Version).Select(text => text.Uri)];

        // An open text comes first, so that its file is named as the editor names it.
        string[] uris = [.. workspace.Texts.Select(text => text.Uri), .. byUri.Select(file => file.Key), .. _shown.Keys];
        foreach (string uri in uris.Distinct(FileUris.SameFile))
        {
            // A line of a macro or of a shared file has the same fault at each use, and a load's faults are in both lists.
            Squiggle[] squiggles = [.. byUri[uri].DistinctBy(one => (one.Start, one.Code, one.Message))];
            if (due.Contains(uri) || !squiggles.SequenceEqual(_shown.GetValueOrDefault(uri).Squiggles ?? []))
            {
                Send(uri, workspace.Find(uri)?.Version, squiggles);
            }
        }
    }

    private void Send(string uri, int? version, Squiggle[] squiggles)
    {
        _shown[uri] = (version, squiggles);
        JsonObject message = new() { ["uri"] = uri, ["diagnostics"] = squiggles.Select(one => one.ToJson()).ToJson() };
        if (version is not null)
        {
            message["version"] = version;
        }

        connection.Notify("textDocument/publishDiagnostics", message);
    }
}

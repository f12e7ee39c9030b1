using System.Text.Json;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Editing;

/// <summary>The ways in which an edit's changes are shown.</summary>
internal static class ChangeReport
{
    public static Answer NothingSaved => Diff([]);

    /// <summary>The answer of an edit and its save, or the reason why the library would not make them.</summary>
    public static Answer OrRefusal(Question question, Func<Question, Answer> edit)
    {
        try
        {
            return edit(question);
        }
        catch (ApacheConfException refusal)
        {
            return NothingSaved with
            {
                Diagnostics = [.. question.Config.Diagnostics.Concat(refusal.Diagnostics).DistinctBy(diagnostic => diagnostic.ToString())],
                IsOutdated = refusal.Diagnostics.HasCode(DiagnosticCodes.ChangedOnDisk),
            };
        }
    }

    public static Answer Saved(IReadOnlyList<FileChange> changes) =>
        new(channel => WriteFiles(channel, changes), json => WriteJson(json, changes, saved: changes.Count > 0));

    public static Answer Diff(IReadOnlyList<FileChange> changes) =>
        new(channel => WriteDiffs(channel, changes), json => WriteJson(json, changes, saved: false));

    /// <summary>Standard input has no file, so its whole text goes to standard output, changed or not.</summary>
    public static Answer WholeText(ApacheConfig config, IReadOnlyList<FileChange> changes)
    {
        if (changes.FirstOrDefault(change => change.TargetPath is not null) is { } other)
        {
            throw new UsageException(
                $"This edit belongs in {other.File}, and an edit of standard input writes no file. "
                + "Name a file, or pass --no-includes.");
        }

        FileChange? edited = changes.SingleOrDefault();
        ReadOnlyMemory<byte> bytes = edited?.NewBytes ?? config.Inclusions[0].Bytes;
        string text = edited?.NewText ?? config.Inclusions[0].Text;
        IEnumerable<Piece> lines = text.TrimEnd('\n').Split('\n').Select(line => new Piece(line.TrimEnd('\r')));
        return new Answer(channel => WriteExactly(channel, bytes, lines), json =>
        {
            WriteJson(json, changes, saved: false);
            json.WriteString("text", text);
        });
    }

    private static void WriteFiles(Channel channel, IReadOnlyList<FileChange> changes)
    {
        if (changes.Count == 0)
        {
            channel.Line("Nothing to change.");
        }

        foreach (FileChange change in changes)
        {
            // Windows takes c:/Apache24 and C:/Apache24 for one name.
            bool isSame = OperatingSystem.IsWindows()
                ? string.Equals(change.TargetPath, change.File, StringComparison.OrdinalIgnoreCase)
                : change.TargetPath == change.File;
            string target = isSame ? "" : $" ({change.TargetPath})";
            channel.Wrap(4, $"Changed {Display.Near(change.File)}{Display.InText(target)}");
        }
    }

    private static void WriteDiffs(Channel channel, IReadOnlyList<FileChange> changes)
    {
        foreach (FileChange change in changes)
        {
            WriteExactly(channel, UnifiedDiff.OfBytes(NameOf(change), change), ColouredDiffOf(change));
        }
    }

    private static void WriteJson(Utf8JsonWriter json, IReadOnlyList<FileChange> changes, bool saved)
    {
        json.WriteBoolean("saved", saved);
        json.WriteObjects("changes", changes, change =>
        {
            json.WriteString("file", change.File);
            json.WriteString("diff", string.Concat(DiffOf(change)));
        });
    }

    // Another program needs the exact bytes. A terminal must not get them.
    private static void WriteExactly(Channel channel, ReadOnlyMemory<byte> bytes, IEnumerable<Piece> lines)
    {
        if (!channel.IsTerminal)
        {
            channel.Bytes.Write(bytes.Span);
            return;
        }

        foreach (Piece line in lines)
        {
            channel.Line(line);
        }
    }

    private static IEnumerable<string> DiffOf(FileChange change) =>
        UnifiedDiff.Of(NameOf(change), change.OldText, change.NewText);

    // Only a terminal asks for it, so no file is decoded for a pipe.
    private static IEnumerable<Piece> ColouredDiffOf(FileChange change)
    {
        foreach (string line in DiffOf(change))
        {
            yield return Coloured(line);
        }
    }

    private static Piece Coloured(string line) => new(line.TrimEnd('\r', '\n'), line[0] switch
    {
        '+' => Ink.Green,
        '-' => Ink.Red,
        '@' => Ink.Cyan,
        _ => Ink.Plain,
    });

    // patch refuses a link, and by default a path that is absolute.
    private static string NameOf(FileChange change)
    {
        if (change.TargetPath is not { } target)
        {
            return change.File;
        }

        string relative = Path.GetRelativePath(".", target);
        return relative.StartsWith("..", StringComparison.Ordinal) ? target : relative.Replace('\\', '/');
    }
}

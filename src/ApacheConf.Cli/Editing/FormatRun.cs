using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;

namespace ApacheConf.Cli.Editing;

/// <summary>Formats the files of one command, each by itself. One that is refused does not hold up the others.</summary>
internal sealed class FormatRun(LoadOptions options, Project project, Stream standardInput)
{
    private readonly HashSet<string?> _seen = [];
    private ApacheConfig? _piped;
    private int _formatted;
    private int _refused;

    /// <summary>Null where nothing is to be saved.</summary>
    public required SaveOptions? Saving { get; init; }

    public List<FileChange> Changes { get; } = [];

    public List<Diagnostic> Errors { get; } = [];

    public List<string> Notes { get; } = [];

    public void Format(string path)
    {
        if (path == Inputs.Dash || !new ServerDisk(options).IsFolder(path))
        {
            FormatFile(path);
            return;
        }

        ConfigFiles found = ConfigFiles.Find(path, project.ApplyTo(path, options));
        Notes.AddRange(found.LeftOut.Select(file => $"left out {file}, which may be another program's or lie outside the folder. Name it to format it."));
        if (found.Paths is [])
        {
            Errors.Add(new Diagnostic(DiagnosticSeverity.Error, DiagnosticCodes.NoMatchingFile, "This folder has no file of httpd.", new SourceLocation(path, 1, 1)));
        }

        foreach (string file in found.Paths)
        {
            FormatFile(file);
        }
    }

    public Answer Report()
    {
        if (Saving is null)
        {
            return ChangeReport.Diff(Changes) with { WriteText = WriteCheck };
        }

        if (_piped is not null)
        {
            return Errors is [] ? ChangeReport.WholeText(_piped, Changes) : ChangeReport.NothingSaved;
        }

        Answer saved = ChangeReport.Saved(Changes);
        return saved with
        {
            WriteText = channel =>
            {
                if (Changes.Count > 0)
                {
                    saved.WriteText(channel);
                }

                WriteSummary(channel, "changed");
            },
        };
    }

    private void FormatFile(string path)
    {
        LoadOptions chosen = project.ApplyTo(path, options);
        ApacheConfig config = path == Inputs.Dash ? _piped = ApacheConfig.Parse(standardInput, chosen) : ApacheConfig.Load(path, chosen);
        if (config.Inclusions is [var only] && !_seen.Add(only.TargetPath))
        {
            return;
        }

        try
        {
            config.Format();
            IReadOnlyList<FileChange> changes = config.GetChanges();
            if (Saving is not null && config != _piped)
            {
                config.Save(Saving);
            }

            Changes.AddRange(changes);
            _formatted += config.Files.Count;
        }
        catch (ApacheConfException refusal)
        {
            Errors.AddRange(refusal.Diagnostics);
            _refused++;
        }
    }

    private void WriteCheck(Channel channel)
    {
        foreach (FileChange change in Changes)
        {
            channel.Wrap(4, $"Would change {Display.Near(change.File)}");
        }

        WriteSummary(channel, "would change");
    }

    private void WriteSummary(Channel channel, string outcome) =>
        channel.Line($"{Changes.Count} of {Wording.Counted(_formatted + _refused, "file")} {outcome}{(_refused > 0 ? $", {_refused} refused" : "")}.");
}

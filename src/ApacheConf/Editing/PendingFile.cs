namespace ApacheConf.Editing;

/// <summary>A file that differs from what is on disk, and how.</summary>
internal sealed record PendingFile(EditedFile File, FileChange Change)
{
    public void MarkSaved()
    {
        File.Saved = Change.NewBytes;
        File.IsNew = false;
    }
}

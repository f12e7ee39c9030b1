using System.Text;
using ApacheConf.Text;

namespace ApacheConf.Files;

/// <summary>Turns the text in an editor into the bytes that saving it would give.</summary>
internal static class UnsavedText
{
    public static FileChange AsChange(string path, string text, LoadOptions options)
    {
        Disk disk = new(options);
        path = disk.Absolute(path);
        DiskEntry file = disk.Find(path);
        return new FileChange(path, file.HostPath) { NewBytes = Encode(text, StoredIn(file, disk, options), options.Encoding) };
    }

    private static ReadOnlyMemory<byte> StoredIn(DiskEntry file, Disk disk, LoadOptions options)
    {
        try
        {
            return file.Kind == EntryKind.File ? disk.Read(file, options.Limits.MaxFileBytes) ?? default : default;
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return default;
        }
    }

    // An editor hides the byte-order mark and the encoding, and writes them back. httpd would stumble over either.
    private static byte[] Encode(string text, ReadOnlyMemory<byte> stored, Encoding? codePage)
    {
        SavedForm form = SavedForm.Read(stored, codePage).Form;
        byte[] inOwnForm = [.. stored.Span[..form.MarkLength], .. form.NewTextEncoding.GetBytes(text)];
        bool readsBack = SavedForm.Read(inOwnForm, codePage).Form.Decode(inOwnForm) == text;
        return readsBack ? inOwnForm : Encoding.UTF8.GetBytes(text);
    }
}

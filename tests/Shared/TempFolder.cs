namespace ApacheConf.Testing;

/// <summary>A real folder, for what a mock cannot show: links, modes, pipes and watching.</summary>
public sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("apacheconf-").FullName.Replace('\\', '/');

    public string this[string name] => $"{Path}/{name}";

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(WithFolder(name), bytes);
        return this[name];
    }

    public void Link(string name, string target) => File.CreateSymbolicLink(WithFolder(name), target);

    public string Read(string name) => File.ReadAllText(this[name]);

    /// <summary>Copies a folder's files into <paramref name="name"/>, with their links followed.</summary>
    public void CopyFrom(string folder, string name = ".")
    {
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Where(file => new FileInfo(file).ResolveLinkTarget(true)?.Exists != false))
        {
            Write($"{name}/{System.IO.Path.GetRelativePath(folder, file)}", File.ReadAllBytes(file));
        }
    }

    /// <summary>Each file with its mode and bytes, and each link with its target.</summary>
    public string[] Snapshot(string name = ".") =>
    [
        .. new DirectoryInfo(this[name]).GetFiles("*", SearchOption.AllDirectories)
            .Select(file => $"{System.IO.Path.GetRelativePath(Path, file.FullName)} {file.LinkTarget ?? $"{file.UnixFileMode} {Convert.ToHexString(File.ReadAllBytes(file.FullName))}"}")
            .Order(StringComparer.Ordinal),
    ];

    public void Dispose() => Directory.Delete(Path, recursive: true);

    private string WithFolder(string name)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[name]));
        return this[name];
    }
}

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

    public void Dispose() => Directory.Delete(Path, recursive: true);

    private string WithFolder(string name)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[name]));
        return this[name];
    }
}

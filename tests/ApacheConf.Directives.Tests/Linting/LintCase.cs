using System.IO.Abstractions.TestingHelpers;
using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Tests;

/// <summary>An example of docs/lint.md or fixtures/lint/cases, with the rules that must fire on it.</summary>
/// <remarks>
/// A case's heading names those rules. Its text is the lines of a virtual host, and a comment with a path starts
/// another file. /srv/main.conf is read outside the hosts, and /srv/httpd.conf replaces the whole server.
/// </remarks>
public sealed record LintCase(string Name, string[] Rules, string Text)
{
    public const string Htaccess = "/srv/www/.htaccess";
    public const string MainFile = "/srv/httpd.conf";

    private const string Twins = @"### (\S+).*?```apache\n(.*?)```.*?```apache\n(.*?)```";

    private static readonly string[] LeftOutOfPart = ["LoadModule", "Listen", "TypesConfig"];

    public static IEnumerable<LintCase> InDocs =>
        Regex.Matches(Read(Repository + "docs/lint.md"), Twins, RegexOptions.Singleline)
            .Select(match => match.Groups)
            .SelectMany(parts => new LintCase[]
            {
                new($"{parts[1]}: the example", [parts[1].Value], parts[2].Value),
                new($"none: the twin of {parts[1]}", [], parts[3].Value),
            });

    public static IEnumerable<LintCase> All => InDocs.Concat(
        from file in Directory.GetFiles(Repository + "fixtures/lint/cases").Order(StringComparer.Ordinal)
        from text in ("\n" + Read(file)).Split("\n## ").Skip(1)
        let parts = text.Split('\n', 2)
        select new LintCase(parts[0], [.. parts[0].Split(':')[0].Split(' ').Where(rule => rule != "none")], parts[1]));

    /// <summary>The text of each file, by its path.</summary>
    public Dictionary<string, string> Files =>
        Regex.Split("# /srv/host.conf\n" + Text + "\n", @"^# (/srv/\S+)\n", RegexOptions.Multiline)
            .Skip(1).Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);

    private static string Server => Read(Repository + "fixtures/conformance/site.conf").Replace("@ROOT@", "/srv");

    /// <summary>The case within the server of the recorded sites.</summary>
    public ApacheConfig Load(bool hasDocumentRoot = true) => LoadIn(Server, hasDocumentRoot);

    /// <summary>The same, where that server loads no module and names no port.</summary>
    public ApacheConfig LoadWithoutModules()
    {
        IEnumerable<string> lines = Server.Split('\n').Where(line => !LeftOutOfPart.Contains(line.Split(' ')[0]));
        return LoadIn(string.Join('\n', lines), hasDocumentRoot: true);
    }

    public ApacheConfig LoadAlone() => ApacheConfig.Load(Htaccess, new LoadOptions { FileSystem = NewDisk() });

    public override string ToString() => Name;

    private static string Read(string path) => File.ReadAllText(path).ReplaceLineEndings("\n");

    private MockFileSystem NewDisk() => new(Files.ToDictionary(file => file.Key, file => new MockFileData(file.Value)));

    private ApacheConfig LoadIn(string server, bool hasDocumentRoot)
    {
        MockFileSystem disk = NewDisk();
        disk.AddFile(MainFile, Files.GetValueOrDefault(MainFile, server));
        disk.AddFile("/srv/mime.types", Read(Repository + "fixtures/conformance/mime.types"));
        disk.AddDirectory(hasDocumentRoot ? "/srv/www" : "/srv");
        return ApacheConfig.Load(MainFile, new LoadOptions { FileSystem = disk, ServerRoot = "/srv" });
    }
}

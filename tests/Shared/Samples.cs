using System.IO.Abstractions.TestingHelpers;
using System.Reflection;

namespace ApacheConf.Testing;

/// <summary>Short ways to make a configuration for a test.</summary>
public static class Samples
{
    public const string Main = "/etc/httpd/httpd.conf";

    private static readonly string BuiltIn = typeof(Samples).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(item => item.Key == "RepositoryRoot").Value;

    // Under Wine, the folder in which the tests were built needs a drive.
    public static string Repository { get; } = Path.GetFullPath(BuiltIn).Replace('\\', '/');

    public static LoadOptions Lenient { get; } = new() { ServerRoot = "/etc/httpd", ThrowOnError = false };

    public static string Fixture(string path) => $"{Repository}fixtures/{path}";

    public static ApacheConfig Parse(string text, params string[] modules) => ApacheConfig.Parse(text, Lenient with { Modules = modules, FileSystem = Mock("") });

    /// <summary>A file system with the main file, and others given as path and text in turn. Relative paths lie beside the main file.</summary>
    public static MockFileSystem Mock(string main, params string[] others)
    {
        MockFileSystem files = new();
        files.AddFile(Main, new MockFileData(main));
        foreach (string[] pair in others.Chunk(2))
        {
            files.AddFile(pair[0] is ['/', ..] or [_, ':', ..] ? pair[0] : $"/etc/httpd/{pair[0]}", new MockFileData(pair[1]));
        }

        return files;
    }

    public static ApacheConfig Load(this MockFileSystem files, LoadOptions options = null) => ApacheConfig.Load(Main, (options ?? Lenient) with { FileSystem = files });

    public static Directive First(this Directive top, string name) => top.FindDown(name).First();

    /// <summary>The one file that the edits have changed, as it would be saved.</summary>
    public static string NewText(this ApacheConfig config) => config.GetChanges().Single().NewText;

    /// <summary>Each directive as its name and arguments, parted by |.</summary>
    public static string[] Lines(this IEnumerable<Directive> directives) => [.. directives.Select(directive => string.Join('|', directive.Arguments.Prepend(directive.Name)))];

    /// <summary>Each diagnostic as code@line.</summary>
    public static string Codes(this IEnumerable<Diagnostic> diagnostics) => string.Join(' ', diagnostics.Select(found => $"{found.Code}@{found.Location.Line}"));
}

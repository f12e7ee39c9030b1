using System.IO.Abstractions;
using System.Xml;
using ApacheConf.Cli.Output;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Running;

/// <summary>The file that <c>--junit</c> names. It may take the place of an earlier report, and of nothing else.</summary>
internal sealed class JUnitFile(string path, IFileSystem files)
{
    /// <summary>With <c>--junit *.tests</c>, the shell makes the first test file the report's name.</summary>
    /// <param name="inputs">The files that the command reads.</param>
    public void RequireNothingElseIsLost(IEnumerable<string> inputs)
    {
        if (inputs.Select(files.Path.GetFullPath).Contains(files.Path.GetFullPath(path)))
        {
            throw new UsageException($"--junit would write over {path}, which is also read. Name another file.");
        }

        if (files.Directory.Exists(path))
        {
            throw new UsageException($"--junit takes a file, and {path} is a folder.");
        }

        if (HasContent() && !IsReport())
        {
            throw new UsageException(
                $"--junit would write over {path}, which is no JUnit report. Name a file such as results.xml after --junit.");
        }
    }

    public void Write(TestReport report)
    {
        files.Directory.CreateDirectory(files.Path.GetDirectoryName(files.Path.GetFullPath(path)) ?? path);
        files.File.WriteAllText(path, FlagHints.OfAnyVerb.Reword(report.ToJUnit()));
    }

    // A device or a pipe, such as /dev/stdout, has no length and must not be read.
    private bool HasContent() =>
        new LoadOptions { FileSystem = files }.FindLocalPath(path) is { } real
        && files.FileInfo.New(real) is { LinkTarget: null, Length: > 0 };

    private bool IsReport()
    {
        try
        {
            using Stream stream = files.File.OpenRead(path);
            using XmlReader xml = XmlReader.Create(stream);
            return xml.IsStartElement("testsuites") || xml.IsStartElement("testsuite");
        }
        catch (XmlException)
        {
            return false;
        }
    }
}

using System.Text.RegularExpressions;

namespace ApacheConf.Cli.Tests;

[NonParallelizable]
public class ReadmeTests
{
    [Test]
    public void The_opening_example_is_what_the_command_prints()
    {
        string readme = File.ReadAllText($"{Repository}README.md").ReplaceLineEndings("\n");
        Match example = Regex.Match(readme, @"```console\n\$ apacheconf (.*)\n([^`]*)```");
        string before = Directory.GetCurrentDirectory();
        Directory.SetCurrentDirectory(Repository);
        try
        {
            (int code, string output, _) = Command.Run("", example.Groups[1].Value.Split(' '));

            code.Should().Be(0);
            output.Should().Be(example.Groups[2].Value);
        }
        finally
        {
            Directory.SetCurrentDirectory(before);
        }
    }
}

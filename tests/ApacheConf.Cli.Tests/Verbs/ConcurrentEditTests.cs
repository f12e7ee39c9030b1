using System.Diagnostics;

namespace ApacheConf.Cli.Tests;

/// <summary>Runs the command as several processes at once.</summary>
[Platform(Exclude = "Win", Reason = "Under Wine there is no dotnet to start the command with.")]
public class ConcurrentEditTests
{
    private const int Writers = 12;

    [Test]
    public void Every_edit_succeeds_and_is_in_the_file([Values(1)] int seed)
    {
        using TempFolder folder = new();
        string file = folder.Write("conf/httpd.conf", "");
        folder.Link("other/link.conf", file);
        Random random = new(seed);
        string[] lines = [.. Enumerable.Range(1, Writers).Select(port => $"Listen {port}")];

        Process[] writers = Array.ConvertAll(lines, line => Start(
            line, "add", random.Next(2) == 0 ? file : folder["other/link.conf"], "--text", "-", $"--in-place={random.Next(2) == 0}"));

        Array.ConvertAll(writers, ExitCodeOf).Should().AllBeEquivalentTo(0);
        File.ReadAllLines(file).Should().BeEquivalentTo(lines);
        Directory.GetFiles(folder["conf"]).Should().ContainSingle();
    }

    private static Process Start(string input, params string[] words)
    {
        string command = Path.Join(AppContext.BaseDirectory, "ApacheConf.Cli.dll");
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        Process process = Process.Start(
            new ProcessStartInfo(dotnet, [command, .. words]) { RedirectStandardInput = true, RedirectStandardOutput = true });
        process.StandardInput.WriteLine(input);
        process.StandardInput.Close();
        return process;
    }

    private static int ExitCodeOf(Process process)
    {
        using (process)
        {
            process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode;
        }
    }
}

using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Tests;

/// <summary>Reads the files of fixtures/modules, as tests/httpd_oracle/modules does.</summary>
internal static class CaseFiles
{
    private const string RequestStart = "[A-Z]+ (?:/|https?://)";
    private const string TrialStart = @"(?:accepted|refused|\?) ";
    private const string Arrow = "-> ";
    private const string UndecidedMark = "undecided ";

    public static ModuleCase[] ReadAll(string folder)
    {
        string defaultFiles = Read(Path.Join(folder, "default.files"));
        return
        [
            .. from path in Directory.GetFiles(folder, "*.txt").Order(StringComparer.Ordinal)
               let texts = Split(Read(path), "^## ")
               from text in texts.Skip(1)
               select CaseOf($"{Path.GetFileNameWithoutExtension(path)}: {text}", texts[0].Trim(), defaultFiles),
        ];
    }

    private static string Read(string path) => File.ReadAllText(path).ReplaceLineEndings("\n");

    private static string[] Split(string text, string pattern) => Regex.Split(text, pattern, RegexOptions.Multiline);

    /// <summary>The preamble is what the case's file has before its first heading.</summary>
    private static ModuleCase CaseOf(string text, string preamble, string defaultFiles)
    {
        string[] nameAndBody = text.Split('\n', 2);
        string[] blocks = Split(nameAndBody[1], $"^(?={RequestStart}|{TrialStart})");
        string setup = blocks[0];

        Dictionary<string, string> files = FilesIn($"{defaultFiles}# /srv/host.conf\n{setup}");
        if (preamble != "")
        {
            files["main.conf"] = $"{preamble}\n{files.GetValueOrDefault("main.conf")}";
        }

        IEnumerable<string> requests = blocks.Where(block => Regex.IsMatch(block, $"^{RequestStart}"));
        IEnumerable<string> trials = blocks.Where(block => Regex.IsMatch(block, $"^{TrialStart}"));
        return new ModuleCase(
            nameAndBody[0],
            files,
            [.. requests.Select(RequestOf)],
            [.. trials.Select(block => TrialOf(block, $"{preamble}\n{setup}"))]);
    }

    /// <summary>A later file replaces an earlier one of the same name.</summary>
    private static Dictionary<string, string> FilesIn(string text)
    {
        Dictionary<string, string> files = [];
        foreach (string[] nameAndContent in Split(text, @"^# /srv/(.+)\n").Skip(1).Chunk(2))
        {
            files[nameAndContent[0]] = (nameAndContent[1].TrimEnd() + "\n").TrimStart('\n');
        }

        return files;
    }

    private static CaseRequest RequestOf(string block)
    {
        string[] lines = block.Trim().Split('\n', StringSplitOptions.TrimEntries);
        string[] headers = [.. lines.Skip(1).Where(line => !Starts(line, Arrow) && !Starts(line, UndecidedMark))];
        return new CaseRequest(lines[0], headers, TextsAfter(Arrow, lines), TextsAfter(UndecidedMark, lines));
    }

    /// <summary>The trial stands in place of a line of three dots, or else at the end.</summary>
    private static CaseTrial TrialOf(string block, string setup)
    {
        string[] verdictAndRest = block.Trim().Split(' ', 2);
        string[] rest = verdictAndRest[1].Split('\n', StringSplitOptions.TrimEntries);
        string lines = string.Join('\n', rest.Where(line => !Starts(line, Arrow)));
        string[] around = Split(setup, @"^ *\.\.\.$");
        string configuration = $"{around[0]}{lines}\n{around.ElementAtOrDefault(1)}";
        return new CaseTrial(lines, configuration, verdictAndRest[0], string.Concat(TextsAfter(Arrow, rest)));
    }

    private static string[] TextsAfter(string mark, string[] lines) =>
        [.. lines.Where(line => Starts(line, mark)).Select(line => line[mark.Length..])];

    private static bool Starts(string line, string mark) => line.StartsWith(mark, StringComparison.Ordinal);
}

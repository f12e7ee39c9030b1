namespace ApacheConf.Directives.Tests;

/// <summary>Counts how the answers to recorded cases compare with httpd's, and collects the differences.</summary>
internal sealed class Tally(RecordedCases cases)
{
    private const int MaxShown = 50;

    private readonly SortedDictionary<string, int> _counts = [];
    private readonly List<string> _differences = [];
    private readonly List<string> _notes = [];

    /// <summary>Counts an outcome that is no fault.</summary>
    public void Pass(string outcome) => Count(outcome);

    /// <summary>The same, with a line about it for the file of differences.</summary>
    public void Pass(string outcome, string note)
    {
        Count(outcome);
        _notes.Add($"{outcome}: {note}");
    }

    /// <summary>Counts a fault. The difference says how to reproduce it.</summary>
    public void Fail(string outcome, string difference)
    {
        Count(outcome);
        _differences.Add($"{outcome}: {difference}");
    }

    /// <summary>Counts an answer as right where the difference is null, else as wrong.</summary>
    public void Add(string subject, string difference)
    {
        if (difference is null)
        {
            Pass("right");
        }
        else
        {
            Fail("wrong", $"{subject}: {difference}");
        }
    }

    /// <summary>Fails the test on any fault. Beside an external NAME.json, it writes NAME.differences.txt.</summary>
    public void Close()
    {
        string counts = string.Join(", ", _counts.Select(pair => $"{pair.Value} {pair.Key}"));
        string summary = $"{Path.GetFileName(cases.FilePath)}: {counts}; {_differences.Count} differ";
        if (RecordedCases.AreExternal)
        {
            string file = Path.ChangeExtension(cases.FilePath, "differences.txt");
            File.WriteAllLines(file, [.. _differences, .. _notes, summary]);
            TestContext.Out.WriteLine(summary);
        }

        _counts.Should().NotBeEmpty("a test must compare something");
        if (_differences.Count > 0)
        {
            Assert.Fail(string.Join('\n', _differences.Take(MaxShown).Append(summary)));
        }
    }

    private void Count(string outcome) => _counts[outcome] = _counts.GetValueOrDefault(outcome) + 1;
}

using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Editing;
using ApacheConf.Files;

namespace ApacheConf.Directives.Testing;

/// <summary>Writes answers into the tests that failed.</summary>
internal static class TestUpdate
{
    /// <summary>Gives the results as they are afterwards.</summary>
    public static List<TestResult> Save(IReadOnlyList<TestResult> results, SaveOptions options)
    {
        Dictionary<TestFile, SplicedFile> files = [];
        List<TestResult> after = new(results.Count);
        foreach (TestResult result in results)
        {
            if (result.Passed)
            {
                after.Add(result);
                continue;
            }

            if (result.File.Source is not { } source)
            {
                SourceLocation workbook = SourceLocation.StartOf(result.File.Path);
                throw new ApacheConfException([new Diagnostic(TestProblems.WorkbookNotUpdated(), workbook)]);
            }

            if (!files.TryGetValue(result.File, out SplicedFile? file))
            {
                file = files[result.File] = new SplicedFile(source);
            }

            after.Add(TryWrite(file, result) ? result.AsUpdated() : result);
        }

        List<FileChange> changes = [.. files.Values.Select(file => file.ToChange()).OfType<FileChange>()];
        if (changes.Find(change => change.TargetPath is null) is { } unsaved)
        {
            throw new InvalidOperationException($"{unsaved.File} is no file, so it cannot be updated.");
        }

        if ((files.Keys.FirstOrDefault() ?? after.FirstOrDefault()?.File)?.Options is { } load)
        {
            new SaveTransaction(load, new Disk(load), options).Save([.. changes.DistinctBy(change => change.TargetPath)]);
        }

        return after;
    }

    private static bool TryWrite(SplicedFile file, TestResult result)
    {
        Observation observed = result.Observe(TraceDetail.None);
        List<(ValueExpectation Expected, FoundValue Found)> headers = [.. observed.WrongHeaders()];
        if (observed.Actual is not { } actual || headers.Exists(wrong => wrong.Found.Obstacle is not null))
        {
            return false;
        }

        List<Splice> ofHeaders = [.. headers.SelectMany(wrong => Correct(wrong.Expected, wrong.Found))];
        if (observed.HasExpectedOutcome)
        {
            return file.TryAdd(ofHeaders);
        }

        // Escapes can spell any target, whatever the file's encoding lacks.
        bool isPlain = HeaderSyntax.IsValue(actual.Target ?? "") && actual.Target is not [.., ' ' or '\t'];
        return (isPlain && TryAdd(actual)) || TryAdd(actual with { Target = Escaped(actual.Target) });

        bool TryAdd(Outcome outcome) =>
            result.Test.Slot.Write(result.File.Source!.Text, outcome) is { } splices && file.TryAdd([.. splices, .. ofHeaders]);
    }

    private static List<Splice> Correct(ValueExpectation expected, FoundValue found)
    {
        (string directive, string name) = (expected.Words[0].Text, expected.Words[1].Text);
        string[] words = found.Values.Length == 0
            ? [$"ExpectNo{expected.Kind}", name]
            : [expected.IsWanted ? directive : $"Expect{expected.Kind}", name, found.Joined];
        return WordSlot.Reword(expected.Words, words);
    }

    private static string? Escaped(string? target)
    {
        if (target is null)
        {
            return null;
        }

        ByteStringBuilder text = new();
        foreach (char c in ByteString.Of(target))
        {
            if (c is > ' ' and < '\x7F')
            {
                text.Append(c);
            }
            else
            {
                text.AppendEscape(c);
            }
        }

        return text.ToByteString().ToString();
    }
}

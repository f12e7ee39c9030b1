using ApacheConf.Directives.Testing;

namespace ApacheConf.Directives;

/// <summary>Runs test files.</summary>
public static class TestExtensions
{
    /// <summary>Simulates each test's request, and compares the answer with what the test expects.</summary>
    /// <exception cref="ApacheConfException">One of the files has errors, so that some of its tests are missing.</exception>
    /// <exception cref="ArgumentException">There is no file, or <see cref="TestOptions.Defaults"/> is not valid.</exception>
    public static TestReport Test(this Simulator simulator, IEnumerable<TestFile> files, TestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(simulator);
        ArgumentNullException.ThrowIfNull(files);
        List<TestFile> all = [.. files];
        if (all.Count == 0)
        {
            throw new ArgumentException("Give at least one test file.", nameof(files));
        }

        if (all.Find(file => file.Source.Diagnostics.HasErrors) is { } broken)
        {
            throw new ApacheConfException(broken.Diagnostics);
        }

        return new TestRun(simulator, options ?? new TestOptions()).Run(all);
    }
}

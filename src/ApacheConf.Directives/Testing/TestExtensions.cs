using ApacheConf.Directives.Testing;

namespace ApacheConf.Directives;

/// <summary>Runs test files.</summary>
public static class TestExtensions
{
    /// <summary>Simulates each test's request, and compares the answer with what the test expects.</summary>
    /// <remarks>Where httpd would not start, every test fails, and the report's diagnostics say why.</remarks>
    /// <exception cref="ApacheConfException">
    /// One of the files has errors, so that some of its tests are missing, and <see cref="TestOptions.ThrowOnError"/> is on.
    /// </exception>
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

        options ??= new TestOptions();
        if (options.ThrowOnError && all.Find(file => file.HasErrors) is { } broken)
        {
            throw new ApacheConfException(broken.Diagnostics);
        }

        return new TestRun(simulator, options).Run(all);
    }
}

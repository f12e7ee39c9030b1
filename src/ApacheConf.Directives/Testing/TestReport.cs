using System.Text.Json;
using System.Text.Json.Serialization;
using ApacheConf.Directives.Testing;
using ApacheConf.Printing;

namespace ApacheConf.Directives;

/// <summary>How a run of tests went.</summary>
[JsonConverter(typeof(ResultJsonConverter<TestReport>))]
public sealed class TestReport : IHasJson
{
    internal TestReport(List<TestResult> results, IReadOnlyList<Diagnostic> diagnostics, IReadOnlyList<Directive>? untested)
    {
        (Results, Diagnostics, Untested) = (results, diagnostics, untested);
        Passed = results.Count(result => result.Passed);
    }

    /// <summary>One for each test, in the order of the files.</summary>
    public IReadOnlyList<TestResult> Results { get; }

    /// <summary>How many tests passed.</summary>
    public int Passed { get; }

    /// <summary>How many did not. A test fails too where its answer is undecided, or it expects nothing.</summary>
    public int Failed => Results.Count - Passed;

    /// <summary>How many rows were not run, since they are no tests. See <see cref="TestFile.SkippedRows"/>.</summary>
    public int Skipped { get; internal init; }

    /// <summary>
    /// The rewrite rules, redirects, aliases, proxies and <c>&lt;If&gt;</c> sections that no test made fire. Null
    /// without <see cref="TestOptions.MeasureCoverage"/>.
    /// </summary>
    public IReadOnlyList<Directive>? Untested { get; }

    /// <summary>
    /// The errors with which httpd would not start, those of the test files, and the errors and warnings of the
    /// .htaccess files that the requests met.
    /// </summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>
    /// Writes the answer into each test that failed, and changes no other byte. All files are saved, or none. A test
    /// stays failed where it has no answer, or its table has no column for it.
    /// </summary>
    /// <returns>The report as it is after the update.</returns>
    /// <exception cref="ApacheConfException">A file has changed since it was read, cannot be written, or is a workbook.</exception>
    /// <exception cref="InvalidOperationException">A test that needs an update came from no file.</exception>
    public TestReport Update(SaveOptions? options = null) =>
        new(TestUpdate.Save(Results, options ?? new SaveOptions()), Diagnostics, Untested) { Skipped = Skipped };

    /// <summary>The results as JUnit XML, which most CI services show: a suite for each file.</summary>
    public string ToJUnit() => JUnitReport.Of(this);

    /// <summary>The results as <c>apacheconf test --json</c> gives them.</summary>
    public string ToJson() => JsonText.Of(this);

    void IHasJson.WriteJson(Utf8JsonWriter writer) => writer.WriteObject(() => writer.WriteTests(this));
}

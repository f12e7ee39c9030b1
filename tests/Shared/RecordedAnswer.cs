using System.Text.Json.Nodes;

namespace ApacheConf.Testing;

/// <summary>Our answer to a question, beside the one that httpd, PCRE2 or APR gave.</summary>
public sealed record RecordedAnswer(string Question, string Recorded, string Ours)
{
    public const string Refused = "refused";
    public const string Unknown = "undecided";

    /// <summary>A file of fixtures/expressions, or else of the folder that APACHECONF_EXPRESSIONS names.</summary>
    public static JsonArray ReadCases(string name)
    {
        string folder = Environment.GetEnvironmentVariable("APACHECONF_EXPRESSIONS") ?? Fixture("expressions");
        return JsonNode.Parse(File.ReadAllBytes(Path.GetFullPath($"{folder}/{name}.json", Repository))).AsArray();
    }

    /// <summary>Fails the test on any wrong answer, showing the shortest, and on too many undecided ones.</summary>
    public static void Compare(List<RecordedAnswer> answers, int maxUndecided)
    {
        List<RecordedAnswer> decided = answers.FindAll(answer => answer.Ours != Unknown);
        List<RecordedAnswer> wrong = decided.FindAll(answer => answer.Ours != answer.Recorded);
        int undecided = answers.Count - decided.Count;
        TestContext.Out.WriteLine($"{answers.Count} answers: {wrong.Count} wrong, {undecided} undecided");

        answers.Should().NotBeEmpty();
        string.Join('\n', wrong.OrderBy(answer => answer.Question.Length).Take(40)).Should().BeEmpty();
        undecided.Should().BeLessThanOrEqualTo(maxUndecided);
    }
}

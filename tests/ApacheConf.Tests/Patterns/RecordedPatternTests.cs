using System.Text.Json;
using System.Text.Json.Nodes;
using ApacheConf.Patterns;
using ApacheConf.Text;
using static ApacheConf.Testing.RecordedAnswer;

namespace ApacheConf.Tests;

/// <summary>Compares with what tests/httpd_oracle/patterns.py records.</summary>
public class RecordedPatternTests
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    [Test]
    public void A_pattern_is_refused_or_matched_as_by_PCRE()
    {
        List<RecordedAnswer> answers = [.. ReadCases("regexes").SelectMany(PatternAnswers)];

        // The draw is rich in recursion, and in look-behinds that only some versions of PCRE2 accept.
        Compare(answers, maxUndecided: answers.Count / 10);
    }

    [Test]
    public void Where_PCRE_gives_up_there_is_no_match()
    {
        List<RecordedAnswer> answers = [.. ReadCases("backtracking").SelectMany(PatternAnswers)];

        // Every pattern of this draw repeats a repeat, so many come near the limit.
        Compare(answers, maxUndecided: answers.Count / 8);
    }

    private static IEnumerable<RecordedAnswer> PatternAnswers(JsonNode recorded)
    {
        PcreDefaults defaults = Enum.Parse<PcreDefaults>((string)recorded["options"]);
        PcrePattern pattern = new(ByteString.FromLatin1((string)recorded["pattern"]), Timeout, defaults: defaults);
        string question = $"{pattern.Text} ({defaults})";
        if (!(bool)recorded["accepted"])
        {
            // A fault may go unnoticed, as where a later version of PCRE2 accepts the pattern.
            yield return new(question, Refused, pattern.Error is null ? Unknown : Refused);
        }

        foreach ((string subject, JsonNode match) in recorded["matches"].AsObject())
        {
            string ours = pattern.Error ?? MatchOf(pattern, subject);
            yield return new($"{question} on {JsonSerializer.Serialize(subject)}", JsonSerializer.Serialize(match), ours);
        }
    }

    private static string MatchOf(PcrePattern pattern, string subject)
    {
        try
        {
            if (pattern.Match(ByteString.FromLatin1(subject)) is not { } match)
            {
                return "null";
            }

            int last = Enumerable.Range(0, pattern.Tree.Groups.Count + 1).Last(match.IsSet);
            IEnumerable<string> groups = Enumerable.Range(1, last).Select(group => match.IsSet(group) ? match[group].Latin1 : null);
            return JsonSerializer.Serialize<object[]>([match.Start, match.End, .. groups]);
        }
        catch (PatternUnknownException)
        {
            return Unknown;
        }
        catch (SystemException crash)
        {
            return crash.GetType().Name;
        }
    }
}

using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using ApacheConf.Directives.Expressions;
using ApacheConf.Text;
using static ApacheConf.Testing.RecordedAnswer;

namespace ApacheConf.Directives.Tests;

/// <summary>Compares with what expressions.py and patterns.py in tests/httpd_oracle record.</summary>
public class RecordedExpressionTests
{
    private static readonly ExpressionOptions Options = new(module => module == "ssl", TimeSpan.FromSeconds(2));

    [Test]
    public void An_expression_is_refused_or_evaluated_as_in_httpd()
    {
        List<RecordedAnswer> answers = [.. ReadCases("expressions").Select(ExpressionAnswer)];

        Compare(answers, maxUndecided: 0);
    }

    [Test]
    public void A_subnet_is_refused_or_matched_as_by_APR()
    {
        List<RecordedAnswer> answers = [.. ReadCases("subnets").SelectMany(SubnetAnswers)];

        Compare(answers, maxUndecided: 0);
    }

    private static RecordedAnswer ExpressionAnswer(JsonNode recorded)
    {
        string text = (string)recorded["text"];
        string expected = $"{recorded["value"]} {recorded["vary"]}";
        expected = recorded["fails"] is null ? expected : "fails";
        expected = (bool)recorded["accepted"] ? expected : Refused;
        ParsedExpression expression = (string)recorded["kind"] == "string"
            ? StringExpression.Parse(ByteString.FromLatin1(text), Options)
            : BooleanExpression.Parse(ByteString.FromLatin1(text), Options);
        return new(text, expected, expression.Fault is null ? ValueOf(expression) : Refused);
    }

    private static string ValueOf(ParsedExpression expression)
    {
        SampleContext context = new();
        try
        {
            string value = expression is BooleanExpression condition
                ? JsonSerializer.Serialize(condition.Evaluate(context))
                : ((StringExpression)expression).Evaluate(context).Latin1;

            // The client that recorded the header dropped the blanks around it.
            string vary = string.Join(',', context.Vary.Distinct(StringComparer.OrdinalIgnoreCase)).Trim(' ');
            return $"{value} {vary}";
        }
        catch (ExpressionFailedException)
        {
            return "fails";
        }
        catch (UndecidedException)
        {
            return Unknown;
        }
    }

    private static IEnumerable<RecordedAnswer> SubnetAnswers(JsonNode recorded)
    {
        string text = (string)recorded["subnet"];
        Subnet subnet = Subnet.Parse(text);
        yield return new(
            text,
            $"{(bool)recorded["looksLikeAddress"]} {(bool)recorded["accepted"]}",
            $"{Subnet.LooksLikeAddress(text)} {subnet is not null}");

        foreach ((string address, JsonNode contains) in recorded["contains"]?.AsObject() ?? [])
        {
            yield return new($"{address} in {text}", $"{(bool)contains}", $"{subnet?.Contains(IPAddress.Parse(address))}");
        }
    }
}

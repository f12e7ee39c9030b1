using System.Text.Json;

namespace ApacheConf.Tests;

public class DictionaryAndLookupTests
{
    [TestCase("A 1 \"x y\"\nB\n", """{"A":"1 'x y'","B":""}""")]
    [TestCase("A 1\na 2\nA 3\n", """{"A":["1","2","3"]}""")]
    [TestCase("<S a>\nA 1\n</S>\n<S b>\n</S>\n", """{"S":{"a":{"A":"1"},"b":{}}}""")]
    [TestCase("<S a>\nA 1\n</S>\n<S a>\nA 2\n</S>\n", """{"S":{"a":[{"A":"1"},{"A":"2"}]}}""")]
    [TestCase("<S a>\n</S>\nS 1\n<S b>\n</S>\n", """{"S":"1","<S>":{"a":{},"b":{}}}""")]
    [TestCase("<Macro M>\nA\n</Macro>\n", """{"Macro":{"M":"A\n"}}""")]
    public void A_dictionary_has_the_shape_of_as_hash_and_loses_no_line(string text, string json)
    {
        JsonElement actual = JsonSerializer.SerializeToElement(Parse(text, "macro").Root.ToDictionary());

        JsonElement.DeepEquals(actual, JsonElement.Parse(json.Replace("'", "\\\""))).Should().BeTrue($"it is {actual}");
    }

    [TestCase("/a /b", 1)]
    [TestCase("/a   \"/b c\"", 2)]
    [TestCase("/d /e", 3)]
    [TestCase("/a rel", 4)]
    public void Lookup_takes_the_arguments_as_one_string(string arguments, int line) =>
        Parse("Alias /a /b\nAlias /a \"/b c\"\nAlias \"/d /e\" /f\nAlias /a rel\n").Root.Lookup("Alias", arguments)
            .Should().ContainSingle().Which.Location.Line.Should().Be(line);

    [Test]
    public void A_blank_string_is_not_every_line() => Parse("A 1\n").Root.Lookup("A", " ").Should().BeEmpty();
}

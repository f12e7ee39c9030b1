using System.Text.Json.Nodes;

namespace ApacheConf.Cli.Tests;

public class ProtocolTests
{
    private const string Untitled = "untitled:Untitled-1";

    [TestCase("{oops", -32700)]
    [TestCase("", -32700)]
    [TestCase("[1]", -32600)]
    [TestCase("""{"id":"a"}""", -32600)]
    [TestCase("""{"id":"a","method":"nonsense"}""", -32601)]
    [TestCase("""{"id":"a","method":"initialize"}""", -32600)]
    [TestCase("""{"id":"a","method":"textDocument/hover","params":5}""", -32602)]
    [TestCase("""{"id":"a","method":"textDocument/hover","params":{"textDocument":{"uri":"untitled:Untitled-1"},"position":{"line":"x"}}}""", -32602)]
    public void A_malformed_message_gets_an_error_and_the_server_goes_on(string body, int code)
    {
        using Editor editor = new();
        editor.Open(Untitled, "Timeout 5\n");

        editor.SendBody(body);

        ((int)editor.WaitFor(message => message["error"] is not null)["error"]["code"]).Should().Be(code);
        editor.AskAt("hover", Untitled, 0, 1).ToString().Should().Contain("TimeOut");
    }

    [TestCase("hello\r\n\r\n")]
    [TestCase("junk without a line end")]
    [TestCase("Content-Length: many\r\n\r\n{}")]
    [TestCase("Content-Length: 99999999999\r\n\r\n")]
    [TestCase("Content-Length: 2\r\n\r\n{\"a\":1}")]
    [TestCase("content-length: 36\r\nContent-Type: a\r\n\r\n{\"method\":\"textDocument/didChange\"} ")]
    [TestCase("Content-Length: 19\r\n\r\n{\"id\":7,\"result\":1}")]
    public void The_next_message_is_found_after_other_input(string input)
    {
        using Editor editor = new();

        editor.SendRaw(input);
        editor.Open(Untitled, "Timeout 5\n");

        editor.AskAt("hover", Untitled, 0, 1).ToString().Should().Contain("TimeOut");
    }

    [Test]
    public void Half_a_surrogate_pair_is_one_column()
    {
        using Editor editor = new();

        editor.SendBody("""{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:Untitled-1","text":"# \"\\\/\nServerAdmin \ud83d${A}"}}}""");

        editor.Sees(Untitled, "AC3001@1:13")["version"].ToString().Should().Be("0");
    }

    [Test]
    public void Requests_are_taken_only_between_initialize_and_shutdown()
    {
        Editor editor = new(initializes: false);

        JsonNode early = editor.Ask("shutdown", null);
        editor.Ask("initialize", new { });
        JsonNode shutdown = editor.Ask("shutdown", null);
        JsonNode late = editor.Ask("textDocument/hover", null);
        editor.Tell("exit", null);

        ((int)early["error"]["code"], (int)late["error"]["code"]).Should().Be((-32002, -32600));
        shutdown.AsObject().ContainsKey("result").Should().BeTrue();
        editor.Close().Should().Be(0);
    }

    [Test]
    public void An_end_without_shutdown_is_exit_code_1() => new Editor().Close().Should().Be(1);

    [Test]
    public void Each_feature_answers_in_the_protocols_form()
    {
        using TempFolder folder = new();
        using Editor editor = new();
        string uri = Editor.UriOf(folder["a b#é.conf"]);
        string part = Editor.UriOf(folder.Write("p q.inc", "Define A 1\n"));
        editor.Open(uri, "Include \"p q.inc\"\n<IfDefine B>\nTimeout ${A}\n</IfDefine>\nTimout 5\n# a\n# b\n");

        string Answer(string method, int line = 0, int character = 0) => editor.AskAt(method, uri, line, character).ToJsonString().Replace("\"", "");

        Answer("completion", 2, 10).Should().StartWith("[{label:A,kind:6,detail:1,sortText:00000,textEdit:{range:{start:{line:2,character:10}");
        Answer("hover", 2, 10).Should().StartWith("{contents:{kind:markdown,value:**Not in force");
        Uri.UnescapeDataString(Answer("definition", 2, 10)).Should().Be($"[{{uri:{Uri.UnescapeDataString(part)},range:{{start:{{line:0,character:7}},end:{{line:0,character:8}}}}}}]");
        editor.AskAt("references", uri, 2, 10).AsArray().Select(place => (string)place["uri"]).Should().HaveCount(2).And.Contain(uri);
        Answer("documentSymbol").Should().StartWith("[{name:IfDefine B,detail:,kind:3,range:{start:{line:1,character:0},end:{line:3,character:11}}");
        Answer("foldingRange").Should().Be("[{startLine:1,endLine:3,kind:region},{startLine:5,endLine:6,kind:comment}]");
        Answer("semanticTokens/full").Should().StartWith("{data:[0,0,7,1,0,0,8,9,3,0,1,1,8,2,0,0,9,1,5,0,1,0,12,0,1,");
        editor.AskAt("codeAction", uri, 4, 2).AsArray().Single()["edit"]["changes"][uri][0]["newText"].ToString().Should().Be("TimeOut");
        Answer("formatting").Should().Be(@"[{range:{start:{line:2,character:0},end:{line:3,character:0}},newText:    Timeout ${A}\n}]");
        editor.Capabilities["semanticTokensProvider"]["legend"]["tokenTypes"][0].ToString().Should().Be("comment");
        folder.Snapshot().Should().HaveCount(1);
    }

    [Test]
    public void A_text_that_does_not_balance_is_not_formatted_and_the_user_is_told()
    {
        using Editor editor = new();
        editor.Open(Untitled, "\n<Location />\n");

        editor.SendBody("""{"id":"f","method":"textDocument/formatting","params":{"textDocument":{"uri":"untitled:Untitled-1"}}}""");

        editor.WaitFor(message => (string)message["method"] == "window/showMessage").ToString().Should().ContainAll(":2:", "never closed");
        editor.WaitFor(message => message["id"] is not null).ToJsonString().Should().EndWith("\"result\":null}");
    }
}

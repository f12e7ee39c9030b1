using System.Collections.Concurrent;
using System.IO.Abstractions;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Tests;

/// <summary>Runs <c>apacheconf lsp</c> in this process, and talks to it as an editor does.</summary>
internal sealed class Editor : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Stream _toServer;
    private readonly Task<int> _server;
    private readonly Task _reader;
    private readonly BlockingCollection<JsonNode> _received = [];
    private readonly Dictionary<string, JsonNode> _shown = [];
    private int _lastId;

    public Editor(bool initializes = true)
    {
        (Pipe input, Pipe output) = (new(), new());
        _toServer = input.Writer.AsStream();
        _server = Task.Factory.StartNew(Serve, TaskCreationOptions.LongRunning);
        _reader = Task.Factory.StartNew(() => Receive(output.Reader.AsStream()), TaskCreationOptions.LongRunning);
        Capabilities = initializes ? Ask("initialize", new { })["result"]["capabilities"] : null;

        int Serve()
        {
            using Stream stream = output.Writer.AsStream();
            return Tool.Run(["lsp", "--stdio"], new Terminal(input.Reader.AsStream(), new(stream, null), new(Stream.Null, null)) { Files = new FileSystem() });
        }
    }

    public JsonNode Capabilities { get; }

    public static string UriOf(string path) => "file:///" + string.Join('/', path.TrimStart('/').Split('/').Select(Uri.EscapeDataString));

    public static object Range(int line, int character, int endLine, int endCharacter) =>
        new { start = new { line, character }, end = new { line = endLine, character = endCharacter } };

    public void SendRaw(string text) => _toServer.Write(Encoding.UTF8.GetBytes(text));

    public void SendBody(string body) => SendRaw($"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}");

    public void Tell(string method, object parameters) => SendBody(JsonSerializer.Serialize(new { jsonrpc = "2.0", method, @params = parameters }));

    public JsonNode Ask(string method, object parameters)
    {
        int id = ++_lastId;
        SendBody(JsonSerializer.Serialize(new { jsonrpc = "2.0", id, method, @params = parameters }));
        return WaitFor(message => message["id"]?.ToJsonString() == $"{id}");
    }

    public JsonNode AskAt(string method, string uri, int line, int character) => Ask(
        $"textDocument/{method}",
        new { textDocument = new { uri }, position = new { line, character }, range = Range(line, character, line, character) })["result"];

    public void Open(string uri, string text) => Tell("textDocument/didOpen", new { textDocument = new { uri, version = 1, text } });

    public void Change(string uri, int version, params object[] contentChanges) =>
        Tell("textDocument/didChange", new { textDocument = new { uri, version }, contentChanges });

    /// <summary>Waits until a file shows these diagnostics, each as code@line:character from 0.</summary>
    public JsonNode Sees(string uri, string expected)
    {
        uri = Uri.UnescapeDataString(uri);
        while (!_shown.TryGetValue(uri, out JsonNode shown) || Codes(shown) != expected)
        {
            WaitFor(_ => true);
        }

        return _shown[uri];
    }

    public JsonNode WaitFor(Func<JsonNode, bool> isWanted)
    {
        while (_received.TryTake(out JsonNode message, Patience))
        {
            if ((string)message["method"] == "textDocument/publishDiagnostics")
            {
                _shown[Uri.UnescapeDataString((string)message["params"]["uri"])] = message["params"];
            }

            if (isWanted(message))
            {
                return message;
            }
        }

        throw new TimeoutException($"It never came. Shown: {string.Join("; ", _shown.Select(file => $"{file.Key} {Codes(file.Value)}"))}");
    }

    /// <summary>Ends the input, and gives the exit code.</summary>
    public int Close()
    {
        _toServer.Dispose();
        Task.WaitAll([_server, _reader], Patience).Should().BeTrue();
        return _server.Result;
    }

    public void Dispose() => Close();

    public static string Codes(JsonNode published) => string.Join(' ', published["diagnostics"].AsArray()
        .Select(found => $"{found["code"]}@{found["range"]["start"]["line"]}:{found["range"]["start"]["character"]}"));

    // Anything on standard output that is not a message fails the test.
    private void Receive(Stream stream)
    {
        StringBuilder header = new();
        for (int next = stream.ReadByte(); next >= 0; next = stream.ReadByte())
        {
            if (header.Append((char)next).ToString().EndsWith("\r\n\r\n", StringComparison.Ordinal))
            {
                header.ToString().Should().MatchRegex(@"^Content-Length: \d+\r\n\r\n$");
                byte[] body = new byte[int.Parse(header.ToString().Split(' ')[1], null)];
                stream.ReadExactly(body);
                _received.Add(JsonNode.Parse(body));
                header.Clear();
            }
        }

        header.Length.Should().Be(0);
        _received.CompleteAdding();
    }
}

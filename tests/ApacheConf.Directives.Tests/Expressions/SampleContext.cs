using System.Net;
using ApacheConf.Directives.Expressions;
using ApacheConf.Text;

namespace ApacheConf.Directives.Tests;

/// <summary>The request that tests/httpd_oracle/expressions.py sends. Any other variable is undecided.</summary>
internal sealed class SampleContext : ExpressionContext
{
    private static readonly Dictionary<string, string> Variables = new()
    {
        ["REQUEST_METHOD"] = "GET",
        ["QUERY_STRING"] = "a=1&b=%41",
        ["HTTPS"] = "off",
        ["REMOTE_ADDR"] = "127.0.0.1",
        ["REMOTE_USER"] = "",
        ["SERVER_PROTOCOL_VERSION"] = "1001",
        ["SSL_CIPHER"] = "",
        ["SSL_CLIENT_CERT"] = "",
    };

    private static readonly Dictionary<string, string> Headers = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Host"] = "one.test",
        ["Accept"] = "text/html",
        ["User-Agent"] = "Café/1.0",
        ["A"] = "abc",
        ["B"] = "12",
    };

    public List<string> Vary { get; } = [];

    public override IPAddress ClientAddress => IPAddress.Loopback;

    public override ByteString Variable(string upperCaseName) =>
        Variables.GetValueOrDefault(upperCaseName) ?? throw new UndecidedException("sample", upperCaseName);

    public override ByteString RequestHeader(string name, bool vary)
    {
        if (vary)
        {
            Vary.Add(name);
        }

        return Headers.GetValueOrDefault(name, "");
    }

    public override ByteString ResponseHeader(string name) => "";

    public override ByteString Environment(string name) => name is "E" or "e" ? "set" : null;

    public override ByteString Note(string name) => null;

    public override ByteString ProcessEnvironment(string name) => null;

    public override ByteString Ssl(string name) => "";

    public override bool TestFile(char test, ByteString path) => path == "/" && "dex".Contains(test);

    public override bool TestSubrequest(char test, ByteString target) => throw new UndecidedException("sample", target.ToString());

    public override ByteString ReadFile(ByteString path) => null;

    public override long FileSize(ByteString path) => 0;

    public override long FileModified(ByteString path) => 0;
}

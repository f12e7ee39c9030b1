using System.Net;
using ApacheConf.Directives.Expressions;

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
        ["User-Agent"] = "Caf\u00C3\u00A9/1.0",
        ["A"] = "abc",
        ["B"] = "12",
    };

    public List<string> Vary { get; } = [];

    public override IPAddress ClientAddress => IPAddress.Loopback;

    public override string Variable(string upperCaseName) =>
        Variables.GetValueOrDefault(upperCaseName) ?? throw new UndecidedException("sample", upperCaseName);

    public override string RequestHeader(string name, bool vary)
    {
        if (vary)
        {
            Vary.Add(name);
        }

        return Headers.GetValueOrDefault(name, "");
    }

    public override string ResponseHeader(string name) => "";

    public override string Environment(string name) => name is "E" or "e" ? "set" : null;

    public override string Note(string name) => null;

    public override string ProcessEnvironment(string name) => null;

    public override string Ssl(string name) => "";

    public override bool TestFile(char test, string path) => path == "/" && "dex".Contains(test);

    public override bool TestSubrequest(char test, string target) => throw new UndecidedException("sample", target);

    public override string ReadFile(string path) => null;

    public override long FileSize(string path) => 0;

    public override long FileModified(string path) => 0;
}

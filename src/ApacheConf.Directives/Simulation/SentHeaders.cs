using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>The headers with which a request arrives, and the check that a caller's request and reply are HTTP.</summary>
internal static class SentHeaders
{
    /// <summary>httpd joins the values of a repeated header.</summary>
    public static Table Of(SimulatedRequest sent, RequestUrl url, bool isBehindTlsProxy, Doubts doubts)
    {
        if (!HeaderSyntax.IsToken(sent.Method))
        {
            throw new ArgumentException($"'{Problem.Brief(sent.Method)}' is not an HTTP method.", nameof(sent));
        }

        Table headers = new(doubts);
        headers.Add("Host", url.Authority);
        foreach ((string name, string value) in Checked(sent.Headers))
        {
            if (name.Is("Host"))
            {
                headers.Set(name, value);
            }
            else
            {
                headers.Append(name, value);
            }
        }

        if (sent.User is { } user && !headers.Has("Authorization"))
        {
            headers.Add("Authorization", HeaderSyntax.BasicLogin(user, password: user));
        }

        if (isBehindTlsProxy)
        {
            headers.Set("X-Forwarded-Proto", url.Scheme);
        }

        return headers;
    }

    public static SimulatedReply Checked(SimulatedReply? reply) => reply switch
    {
        null => SimulatedReply.Default,
        { Status: { } status } when !SimulatedReply.MayHave(status) =>
            throw new ArgumentException($"A reply's status is 101, or from 200 to 599, and not {Numbers.Text(status)}.", nameof(reply)),
        _ => reply with { Headers = [.. Checked(reply.Headers)] },
    };

    private static IEnumerable<KeyValuePair<string, string>> Checked(IReadOnlyList<KeyValuePair<string, string>> headers) =>
        headers.Select(header => HeaderSyntax.IsToken(header.Key) && HeaderSyntax.IsValue(header.Value)
            ? KeyValuePair.Create(header.Key, header.Value.Trim(' ', '\t'))
            : throw new ArgumentException($"The header '{Problem.Brief(header.Key)}' has a character that HTTP does not allow.", nameof(headers)));
}

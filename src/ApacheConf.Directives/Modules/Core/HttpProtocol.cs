using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Core;

/// <summary><c>HttpProtocolOptions</c>: how strictly httpd reads a request.</summary>
internal static class HttpProtocol
{
    private static readonly VersionChange Strictness = new(25, "is lenient with a malformed request or header", "CVE-2016-8743");

    /// <summary>The line that refuses a method because httpd does not know it, or null.</summary>
    public static Directive? LineAgainst(string method, ServerRecord reader, ServerFacts server) =>
        Choosing(reader, "RegisteredMethods", "LenientMethods") is { } line && !MethodNames.IsKnown(method, server) ? line : null;

    /// <summary>For what a strict server refuses as malformed. What a lenient one makes of it is not simulated.</summary>
    public static void DoubtIfLenient(Request request)
    {
        request.DoubtBefore(Strictness, null);
        if (Choosing(request.Server, "Unsafe", "Strict") is { } line)
        {
            request.Doubt(line, UndecidedCodes.Connection, "What httpd makes of malformed HTTP under Unsafe is not simulated.");
        }
    }

    // The last line that has one of two opposite words, if that is the first word.
    private static Directive? Choosing(ServerRecord server, string word, string opposite) =>
        CoreModule.Instance.In(server.Settings).ProtocolOptions.FindLast(line => line.Arguments.Any(own => own.Is(word) || own.Is(opposite))) is { } last
        && last.Arguments.Any(word.Is) ? last : null;
}

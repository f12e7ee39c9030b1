using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The methods that a server knows. Naming one in any <c>&lt;Limit&gt;</c> of its own files adds it.</summary>
internal static class MethodNames
{
    private static readonly string[] Usual =
    [
        "GET", "HEAD", "PUT", "POST", "DELETE", "CONNECT", "OPTIONS", "TRACE", "PATCH", "PROPFIND", "PROPPATCH",
        "MKCOL", "COPY", "MOVE", "LOCK", "UNLOCK", "VERSION-CONTROL", "CHECKOUT", "UNCHECKOUT", "CHECKIN", "UPDATE",
        "LABEL", "REPORT", "MKWORKSPACE", "MKACTIVITY", "BASELINE-CONTROL", "MERGE",
    ];

    public static bool IsKnown(string method, ServerFacts server) =>
        Usual.Contains(method)
        || (IsOfDav(method) && server.Modules.Has("dav"))
        || server.Config.Cache.GetOrAdd(server.Config, RegisteredIn).Contains(method);

    /// <summary>Checks the methods of <c>Require method</c> and <c>AllowMethods</c>, which add none.</summary>
    public static void Check(Line line, int first)
    {
        for (int i = first; i < line.Count && line[i] != ""; i++)
        {
            line.Judge(i, word => FaultOf(word.TrimStart('+', '-'), line.Server));
        }
    }

    /// <summary>Checks those of a <c>&lt;Limit&gt;</c> in an .htaccess file, which cannot add one either.</summary>
    public static void CheckInHtaccess(Line line)
    {
        for (int i = 0; i < line.Count && !line.IsFaulty; i++)
        {
            line.Judge(i, method => FaultOf(method, line.Server));
        }
    }

    private static bool IsOfDav(string method) => method is "BIND" or "SEARCH";

    private static string? FaultOf(string method, ServerFacts server)
    {
        if (IsKnown(method, server) || (IsOfDav(method) && server.IsPartial))
        {
            return null;
        }

        if (Array.Find(Usual, name => name.Is(method.TrimEnd(','))) is { } meant)
        {
            return method.EndsWith(',') ? "methods are parted by spaces alone" : $"methods have a case; write {meant}";
        }

        bool mayBeRegistered = server.MayHaveOtherModules || server.Modules.Has("perl")
            || ServerFacts.HasUnknownVariables(server.Config);
        return mayBeRegistered ? null : $"httpd knows no method '{Problem.Brief(method)}'; RegisterHttpMethod adds one";
    }

    private static RegisteredMethods RegisteredIn(LoadedConfig config) =>
    [
        .. config.Effective[0].FindDown("RegisterHttpMethod", "Limit", "LimitExcept", "Script")
            .SelectMany(line => line.Arguments),
    ];

    private sealed class RegisteredMethods : HashSet<string>;
}

using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>How large a request's first line and headers may be at one server.</summary>
internal static class RequestLimits
{
    private const int UsualLength = 8190;
    private const int UsualCount = 100;

    public static int MaxRequestLine(this ServerRecord server) => Of(server, "LimitRequestLine") ?? UsualLength;

    public static int MaxHeaderLine(this ServerRecord server) => Of(server, "LimitRequestFieldSize") ?? UsualLength;

    /// <summary>0 where there is no limit.</summary>
    public static int MaxHeaders(this ServerRecord server) => Of(server, "LimitRequestFields") ?? UsualCount;

    private static int? Of(ServerRecord server, string name)
    {
        int? value = null;
        foreach (Setting<int> limit in CoreModule.Instance.In(server.Settings).Limits)
        {
            // A host copies the main server's limits where it starts, so it misses those that come later.
            bool counts = limit.Source.Parent == server.Section || limit.Source.Index < server.Section.Index;
            value = counts && limit.Source.Is(name) ? limit.Value : value;
        }

        return value;
    }
}

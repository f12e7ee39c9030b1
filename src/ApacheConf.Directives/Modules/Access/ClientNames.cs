using System.Net;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>Rules that name clients by their host names, which only DNS can judge.</summary>
internal static class ClientNames
{
    /// <summary>False, and undecided wherever the client could have one of the names.</summary>
    public static bool Match(Request request, Directive source, IEnumerable<ByteString> names)
    {
        if (names.Any(name => CouldName(name, request.Client)))
        {
            const string Reason = "httpd asks DNS for the client's name. A rule with addresses would settle it.";
            request.Doubt(
                source,
                UndecidedCodes.Dns,
                Reason,
                "the client has none of the host names that the access rules list");
        }

        return false;
    }

    // httpd believes a name only if it leads back to the client's address.
    private static bool CouldName(ByteString name, IPAddress client)
    {
        if (name.Is("localhost"))
        {
            return IPAddress.IsLoopback(client);
        }

        // httpd takes a slip such as "10.1.*" or "192.0.2.1," for a name too, and no host is called so.
        return !name.AsSpan().ContainsAny("*,;") || name.AsSpan().ContainsAny('$', '%');
    }
}

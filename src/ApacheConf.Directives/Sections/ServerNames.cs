using System.IO.Enumeration;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Sections;

/// <summary>The arguments of <c>ServerName</c> and <c>ServerAlias</c>.</summary>
internal static class ServerNames
{
    /// <summary>Takes <c>[scheme://]name[:port]</c> apart.</summary>
    public static (string? Scheme, string Name, int? Port) Split(string serverName)
    {
        if (!serverName.Contains(':'))
        {
            return (null, serverName, null);
        }

        string[] parts = serverName.Split("://", 2);
        string[] rest = parts[^1].Split(':', 2);
        return (parts.Length > 1 ? parts[0].ToLowerInvariant() : null, rest[0], rest.Length > 1 ? Numbers.Leading(rest[1]) : null);
    }

    public static bool IsPattern(string alias) => alias.AsSpan().ContainsAny('*', '?');

    /// <summary>Only <c>*</c> and <c>?</c> are special, and both match dots.</summary>
    public static bool Matches(string alias, string name) => FileSystemName.MatchesSimpleExpression(alias, name, ignoreCase: true);
}

using ApacheConf.Files;

namespace ApacheConf.Directives.Values;

/// <summary>The paths of a site's files.</summary>
internal static class SitePaths
{
    /// <summary>
    /// A path without dots and doubled slashes. It keeps its drive, or the variable that it starts with.
    /// </summary>
    public static ByteString Plain(ByteString path, bool isWindows)
    {
        if (UnknownVariables.Start(path))
        {
            return ConfigPath.Resolve("/", path)[1..];
        }

        // Only Windows takes //a/b for a share.
        return ConfigPath.Resolve("/", isWindows || ConfigPath.HasDrive(path) ? path : "/" + path.TrimStart('/'));
    }
}

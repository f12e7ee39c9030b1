using ApacheConf.Text;

namespace ApacheConf.Files;

// The same for the paths that a request leads to. Only ASCII's characters have a meaning in a path.
internal static partial class ConfigPath
{
    public static bool HasDrive(ByteString path) => HasDrive(path.Latin1);

    public static bool IsWindows(ByteString path) => IsWindows(path.Latin1);

    public static bool IsAbsolute(ByteString path) => IsAbsolute(path.Latin1);

    public static int RootLength(ByteString path) => RootLength(path.Latin1);

    public static ByteString Resolve(ByteString folder, ByteString path) =>
        ByteString.FromLatin1(Resolve(folder.Latin1, path.Latin1));

    public static ByteString Join(ByteString folder, ByteString name) =>
        ByteString.FromLatin1(Join(folder.Latin1, name.Latin1));

    public static ByteString Parent(ByteString path) => ByteString.FromLatin1(Parent(path.Latin1));

    public static ByteString Name(ByteString path) => path[(path.LastIndexOf('/') + 1)..];

    public static ByteString TrimEnd(ByteString path) => path[..TrimEnd(path.Latin1).Length];

    /// <summary>The end of a file's name from its last dot on; empty where it has none.</summary>
    public static ByteString Extension(ByteString path) => ByteString.FromLatin1(Path.GetExtension(path.Latin1));
}

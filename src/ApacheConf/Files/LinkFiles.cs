using System.Buffers;
using System.Text;

namespace ApacheConf.Files;

/// <summary>
/// Git on Windows, and many archives, store a symbolic link as a small file that holds only its target, such as
/// <c>../sites-available/shop.conf</c>.
/// </summary>
internal static class LinkFiles
{
    public const int MaxLength = 255;

    private static readonly SearchValues<byte> NeverInTarget = SearchValues.Create(" \t\r\n\0<>"u8);

    /// <summary>The target that such a file names; null for any other content.</summary>
    public static string? TargetIn(ReadOnlySpan<byte> content)
    {
        bool isPath = content.StartsWith("../"u8) || content is [(byte)'/', not (byte)'/', ..];
        return isPath && !content.ContainsAny(NeverInTarget) ? Encoding.UTF8.GetString(content) : null;
    }
}

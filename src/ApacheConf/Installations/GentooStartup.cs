using System.Text;
using System.Text.RegularExpressions;
using ApacheConf.Files;

namespace ApacheConf.Installations;

/// <summary>
/// Gentoo turns its modules and hosts on with <c>-D</c> flags, which its start script takes from a file.
/// </summary>
internal static partial class GentooStartup
{
    private const string Settings = "/etc/conf.d/apache2";
    private const int MaxBytes = 1 << 16;

    /// <summary>The names that the script defines; none where the file is absent or cannot be read.</summary>
    public static IEnumerable<string> DefinesOn(Disk disk)
    {
        try
        {
            DiskEntry file = disk.Find(Settings);
            ReadOnlyMemory<byte> bytes = (file.Kind == EntryKind.File ? disk.Read(file, MaxBytes) : null) ?? default;
            string flags = FlagsLine().Match(Encoding.UTF8.GetString(bytes.Span)).Value;
            return Define().Matches(flags).Select(match => match.Groups[1].Value);
        }
        catch (Exception exception) when (Disk.IsFailure(exception))
        {
            return [];
        }
    }

    [GeneratedRegex("^APACHE2_OPTS=\"[^\"]*\"", RegexOptions.Multiline)]
    private static partial Regex FlagsLine();

    [GeneratedRegex(@"-D\s*(\w+)")]
    private static partial Regex Define();
}

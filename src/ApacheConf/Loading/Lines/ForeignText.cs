using System.Text;

namespace ApacheConf.Loading;

/// <summary>Where mod_perl and mod_lua stop reading text of their own. Each takes a trimmed line.</summary>
internal static class ForeignText
{
    public static bool EndsPod(ReadOnlySpan<byte> line)
    {
        bool namesHttpd = line.IndexOf("httpd"u8) >= 0 || line.IndexOf("apache"u8) >= 0;
        return line.SequenceEqual("=cut"u8) || (line.StartsWith("=over"u8) && namesHttpd);
    }

    public static bool ClosesLua(ReadOnlySpan<byte> line, string name)
    {
        string tag = $"</{name}";
        return line.Length >= tag.Length && Ascii.EqualsIgnoreCase(line[..tag.Length], tag);
    }
}

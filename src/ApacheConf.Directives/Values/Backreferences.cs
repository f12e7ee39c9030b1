using ApacheConf.Patterns;

namespace ApacheConf.Directives.Values;

/// <summary>Puts the groups of a match into a template, as httpd's <c>ap_pregsub</c> does.</summary>
internal static class Backreferences
{
    /// <summary>Each <c>$N</c> becomes a group, and a backslash is dropped before whatever follows it.</summary>
    public static ByteString Substitute(ByteString template, PcreMatch? match)
    {
        if (!template.AsSpan().ContainsAny('$', '\\'))
        {
            return template;
        }

        ByteStringBuilder text = new();
        for (int i = 0; i < template.Length; i++)
        {
            bool hasNext = i + 1 < template.Length;
            if (template[i] == '$' && hasNext && char.IsAsciiDigit(template[i + 1]))
            {
                int group = template[++i] - '0';
                text.Append(match?[group]);
            }
            else
            {
                text.Append(template[i] == '\\' && hasNext ? template[++i] : template[i]);
            }
        }

        return text.ToByteString();
    }
}

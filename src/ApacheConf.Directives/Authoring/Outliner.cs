using ApacheConf.Loading;

namespace ApacheConf.Directives.Authoring;

/// <summary>Lists the sections of a file.</summary>
internal static class Outliner
{
    private const int MaxDepth = 100;

    public static IReadOnlyList<OutlineSection> SectionsOf(WrittenFile file)
    {
        ILookup<WrittenLine?, WrittenLine> bySection = file.Lines.Where(line => line.Kind != LineKind.Empty).ToLookup(line => line.Section);
        return Inside(null, 0);

        OutlineSection[] Inside(WrittenLine? section, int depth) =>
            depth == MaxDepth ? [] : [.. bySection[section].Where(line => line.Kind == LineKind.Open).Select(tag => Of(tag, depth))];

        OutlineSection Of(WrittenLine tag, int depth)
        {
            OutlineSection[] children = Inside(tag, depth + 1);
            WrittenLine last = tag.Partner ?? bySection[tag].LastOrDefault(tag);
            SourceRange end = last.Kind == LineKind.Open && children is [.., var unclosed] ? unclosed.Range : last.RangeOf(last.Content);
            SourceRange tagRange = tag.RangeOf(tag.Content);
            string header = string.Join(' ', tag.Arguments.Prepend(tag.Name)).Trim() is var words and not "" ? words : "<>";
            string? name = tag.Name.Equals("VirtualHost", StringComparison.OrdinalIgnoreCase) ? NameOfHost(tag, bySection[tag]) : null;
            return new OutlineSection(name ?? header, name is null ? "" : header, tagRange.Through(end), tagRange, children);
        }
    }

    // The load knows the variables and the includes. A macro's host has many names, so its line is shown as it is typed.
    private static string? NameOfHost(WrittenLine tag, IEnumerable<WrittenLine> lines)
    {
        IEnumerable<string> names = tag.Macro is null && tag.Directives.FirstOrDefault() is { } host
            ? host.FindDown("ServerName").Where(line => line.IsActive == host.IsActive).SelectMany(line => line.Arguments.Take(1))
            : lines.Where(line => line.Name.Equals("ServerName", StringComparison.OrdinalIgnoreCase)).SelectMany(line => line.Arguments.Take(1));
        return names.LastOrDefault(name => !string.IsNullOrWhiteSpace(name));
    }
}

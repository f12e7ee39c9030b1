using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The <c>&lt;Directory&gt;</c> sections of one server, indexed so that a folder need not be tested against all. Immutable.</summary>
internal sealed class DirectoryTable
{
    private readonly Dictionary<ByteString, List<SectionPattern>> _plain = [];
    private readonly List<SectionPattern> _wildcards = [];

    public DirectoryTable(List<SectionPattern> sections)
    {
        // One with a variable still matches a folder that is written with the same variable.
        Doubtful = sections.FindAll(section =>
            section.Regex is null && (!ConfigPath.IsAbsolute(section.Text) || UnknownVariables.AreIn(section.Text)));
        foreach (SectionPattern section in sections)
        {
            if (section.Regex is not null)
            {
                Regexes.Add(section);
            }
            else if (section.IsWildcard)
            {
                _wildcards.Add(section);
            }
            else
            {
                _plain.TryAdd(section.Text, []);
                _plain[section.Text].Add(section);
            }
        }
    }

    public List<SectionPattern> Regexes { get; } = [];

    /// <summary>Those whose path is relative, or has a variable with no known value.</summary>
    public List<SectionPattern> Doubtful { get; }

    /// <summary>The sections for exactly this folder, whose path ends in a slash, in the order of the file.</summary>
    public IReadOnlyList<SectionPattern> For(Request request, ByteString folder)
    {
        ByteString key = request.Exchange.Facts.FilesIgnoreCase ? folder.Lower() : folder;
        IReadOnlyList<SectionPattern> plain = _plain.GetValueOrDefault(key) ?? (IReadOnlyList<SectionPattern>)[];
        if (_wildcards.Count == 0)
        {
            return plain;
        }

        return [.. plain.Concat(_wildcards.Where(section => section.Matches(request, folder))).OrderBy(section => section.Section.Index)];
    }
}

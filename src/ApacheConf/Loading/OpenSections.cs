using System.Text;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>A section whose closing tag has not been read yet.</summary>
/// <param name="Row">Its node; for a tag inside a body that is not directives, that body's node.</param>
/// <param name="Name">The name that closes it.</param>
/// <param name="Header">Its first line.</param>
/// <param name="IsInactive">Whether its lines are skipped by httpd.</param>
/// <param name="IsCondition">Whether it is a condition that is true.</param>
internal readonly record struct OpenSection(int Row, string Name, SourceLine Header, bool IsInactive, bool IsCondition);

/// <summary>The open sections of one file. httpd matches closing tags by three different rules, and each file must balance.</summary>
internal sealed class OpenSections(LoadSession session, Action<Problem, SourceLine> report, Action<OpenSection, SourceLine?> closed)
{
    private readonly List<OpenSection> _open = [];

    // Sections that a wrong tag was taken to close. If their own tag still comes, it is no second error.
    private List<string>? _closedByGuess;

    public int Count => _open.Count;

    public ref readonly OpenSection Top => ref System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_open)[^1];

    public void Push(in OpenSection section)
    {
        session.Budget.CheckSectionDepth(++session.SectionDepth);
        _open.Add(section);
    }

    public void Close(Tag tag, in SourceLine line)
    {
        if (Count > 0 && Closes(Top, tag, line))
        {
            Pop(line);
            return;
        }

        // "</Name", "</Name >", "</Name>text" and "</ Name>" all mean Name.
        string meant = Encoding.UTF8.GetString(line.Text.Span).TrimStart('"', '\'', '<', '/', ' ', '\t').Split(['>', ' ', '\t'], 2)[0];
        int match = _open.FindLastIndex(section => Same(section.Name, meant));
        if (match >= 0 && match == Count - 1)
        {
            report(Problems.MalformedClose(Top.Name), line);
            Pop(line);
        }
        else if (_closedByGuess?.FindIndex(name => Same(name, meant)) is >= 0 and int guessed && match < 0)
        {
            _closedByGuess.RemoveAt(guessed);
        }
        else if (Count == 0)
        {
            report(Problems.StrayClose(meant), line);
        }
        else
        {
            Reading reading = session.Nodes.Readings[Top.Header.Reading];
            report(Problems.MismatchedClose(meant, Top.Name, reading.Place ?? reading.Source.Locate(reading.Path, Top.Header.Start)), line);
            for (int keep = match < 0 ? Count - 1 : match + 1; Count > keep;)
            {
                (_closedByGuess ??= []).Add(Top.Name);
                Pop(null);
            }

            if (match >= 0)
            {
                Pop(line);
            }
        }
    }

    /// <summary>At the end of the file. httpd lets a true condition, and the sections inside it, run out; a false one it does not.</summary>
    public void CloseAll()
    {
        bool inCondition = false;
        foreach (OpenSection section in _open)
        {
            inCondition |= section.IsCondition;
            report(inCondition && !section.IsInactive ? Problems.UnclosedButAccepted(section.Name) : Problems.Unclosed(section.Name), section.Header);
        }

        while (Count > 0)
        {
            Pop(null);
        }
    }

    private static bool Same(ReadOnlySpan<char> a, ReadOnlySpan<char> b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private static bool Closes(in OpenSection section, Tag tag, in SourceLine line)
    {
        // While it skips, httpd drops the tag's last character unseen. A true condition ends only at exactly its tag.
        ReadOnlySpan<byte> text = line.Text.Span;
        return section.IsInactive ? Same(section.Name, tag.HasBracket || tag.Name == "" ? tag.Name : tag.Name[..^1])
            : section.IsCondition ? text is [(byte)'<', (byte)'/', .., (byte)'>'] && Ascii.EqualsIgnoreCase(text[2..^1], section.Name)
            : tag.HasBracket && Same(section.Name, tag.Name);
    }

    private void Pop(SourceLine? line)
    {
        OpenSection section = Top;
        _open.RemoveAt(Count - 1);
        session.SectionDepth--;
        closed(section, line);
    }
}

using System.Runtime.InteropServices;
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
internal readonly record struct OpenSection(
    int Row, string Name, SourceLine Header, bool IsInactive, bool IsCondition)
{
    /// <summary>Whether the header is like <c>&lt; Files x&gt;</c>, in which httpd finds no name.</summary>
    public bool IsSpaced => Name == "" && Header.Text.Span is [(byte)'<', (byte)' ' or (byte)'\t', ..];
}

/// <summary>
/// The open sections of one file. httpd matches closing tags by three different rules, and each file must balance.
/// </summary>
internal sealed class OpenSections(
    NodeTable nodes, Budget budget, Action<Problem, SourceLine> report, Action<OpenSection, SourceLine?> closed)
{
    private readonly List<OpenSection> _open = [];

    // Sections that a wrong tag was taken to close. If their own tag still comes, it is no second error.
    private List<string>? _closedByGuess;

    public int Count => _open.Count;

    public ref readonly OpenSection Top => ref CollectionsMarshal.AsSpan(_open)[^1];

    public void Push(in OpenSection section)
    {
        budget.EnterSection();
        _open.Add(section);
    }

    public void Close(Tag tag, in SourceLine line)
    {
        if (Count > 0 && Closes(Top, tag, line))
        {
            Pop(line);
        }
        else
        {
            Recover(line);
        }
    }

    /// <summary>
    /// At the end of the file. httpd lets a true condition, and the sections inside it, run out; a false one it does
    /// not.
    /// </summary>
    public void CloseAll()
    {
        bool inCondition = false;
        foreach (OpenSection section in _open)
        {
            inCondition |= section.IsCondition;
            Problem problem = section switch
            {
                { IsSpaced: true } => Problems.UnclosedSpacedTag(),
                { IsInactive: false } when inCondition => Problems.UnclosedButAccepted(section.Name),
                _ => Problems.Unclosed(section.Name),
            };
            report(problem, section.Header);
        }

        while (Count > 0)
        {
            Pop(null);
        }
    }

    // "</Name", "</Name >", "</Name>text" and "</ Name>" all mean Name.
    private static string MeantName(in SourceLine line) => Encoding.UTF8.GetString(line.Text.Span)
        .TrimStart('"', '\'', '<', '/', ' ', '\t')
        .Split(['>', ' ', '\t'], 2)[0];

    private static bool Same(ReadOnlySpan<char> a, ReadOnlySpan<char> b) =>
        a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private static bool Closes(in OpenSection section, Tag tag, in SourceLine line)
    {
        if (section.IsInactive)
        {
            // While it skips, httpd drops the tag's last character unseen.
            return Same(section.Name, tag.HasBracket || tag.Name == "" ? tag.Name : tag.Name[..^1]);
        }

        if (section.IsCondition)
        {
            // A true condition ends only at exactly its tag.
            ReadOnlySpan<byte> text = line.Text.Span;
            return text is [(byte)'<', (byte)'/', .., (byte)'>'] && Ascii.EqualsIgnoreCase(text[2..^1], section.Name);
        }

        return tag.HasBracket && Same(section.Name, tag.Name);
    }

    // Reports a closing tag that httpd refuses, and goes on as its author probably meant.
    private void Recover(in SourceLine line)
    {
        string meant = MeantName(line);
        int match = _open.FindLastIndex(section => Same(section.Name, meant));
        int guessed = _closedByGuess?.FindIndex(name => Same(name, meant)) ?? -1;
        if (match >= 0 && match == Count - 1)
        {
            report(Problems.MalformedClose(Top.Name), line);
            Pop(line);
        }
        else if (match < 0 && guessed >= 0)
        {
            _closedByGuess!.RemoveAt(guessed);
        }
        else if (Count == 0)
        {
            report(Problems.StrayClose(meant), line);
        }
        else
        {
            report(Mismatch(meant), line);
            CloseByGuess(keep: match < 0 ? Count - 1 : match + 1);
            if (match >= 0)
            {
                Pop(line);
            }
        }
    }

    private Problem Mismatch(string meant)
    {
        Reading reading = nodes.Readings[Top.Header.Reading];
        SourceLocation opened = reading.Place ?? reading.Source.Locate(reading.Path, Top.Header.Start);
        return Top.IsSpaced
            ? Problems.CloseOfSpacedTag(meant, opened)
            : Problems.MismatchedClose(meant, Top.Name, opened);
    }

    private void CloseByGuess(int keep)
    {
        _closedByGuess ??= [];
        while (Count > keep)
        {
            _closedByGuess.Add(Top.Name);
            Pop(null);
        }
    }

    private void Pop(SourceLine? line)
    {
        OpenSection section = Top;
        _open.RemoveAt(Count - 1);
        budget.LeaveSection();
        closed(section, line);
    }
}

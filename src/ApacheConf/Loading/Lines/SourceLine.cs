using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>A logical line on its way into the tree.</summary>
internal struct SourceLine
{
    /// <summary>Joined and trimmed, with a macro's parameters substituted.</summary>
    public ReadOnlyMemory<byte> Text;

    /// <summary>Where the first run of text ends; 0 where that is not known.</summary>
    public int LeadEnd;

    /// <summary>Index into <see cref="NodeTable.Readings"/>.</summary>
    public int Reading;

    /// <summary>Where the line starts in the reading's text.</summary>
    public int Start;

    /// <summary>Where the next line starts in the file; 0 for a macro's line.</summary>
    public int End;

    /// <summary>Of the line at <see cref="Start"/>.</summary>
    public LineShape Shape;

    /// <summary>Whether <see cref="Text"/> differs from the line at <see cref="Start"/>.</summary>
    public bool IsSubstituted;

    public bool IsComment;

    /// <summary>Whether it is a file's last line, with no LF after it.</summary>
    public bool LacksLineEnd;

    public readonly bool IsFromMacro => End == 0;

    public readonly LinePlace Place => new(Reading, Start);

    /// <summary><see cref="Text"/> where it is not as it is typed; else empty.</summary>
    public readonly ReadOnlyMemory<byte> ChangedText => IsSubstituted ? Text : default;
}

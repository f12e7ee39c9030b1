using System.Runtime.InteropServices;

namespace ApacheConf.Tree;

/// <summary>
/// Where the trimmed text of a line lies, counted from the line's start. It spares parsing the line again, and fits
/// into the three bytes that a <see cref="Node"/> has left.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct LineShape(ushort Length, byte Indent)
{
    /// <summary>False for a line that is continued, very long or very far indented.</summary>
    public bool IsKnown => Length > 0;

    public static LineShape Of(int indent, int length) =>
        indent <= byte.MaxValue && length <= ushort.MaxValue ? new((ushort)length, (byte)indent) : default;
}

namespace ApacheConf.Patterns.Pcre;

/// <summary>Reads the items of a pattern that have no pattern inside them.</summary>
internal sealed class PcreAtoms(PcreCursor cursor, PcreGroups groups)
{
    private static readonly ByteNode AnyByte = new(ByteSet.All);
    private static readonly ByteNode NoNewline = new(~ByteSet.Of('\n'));
    private static readonly ChoiceNode WordByte = new([new ByteNode(ByteSet.Word)]);

    // Most of a pattern is plain text, for which all patterns share their nodes.
    private static readonly ByteNode[] PlainBytes =
        [.. Enumerable.Range(0, 256).Select(value => new ByteNode(ByteSet.Of(value)))];

    private static readonly AtomicNode LineBreak = new(new ChoiceNode(
    [
        new SequenceNode([new ByteNode(ByteSet.Of('\r')), new ByteNode(ByteSet.Of('\n'))]),
        new ByteNode(ByteSet.VerticalSpace),
    ]));

    /// <summary>Adds the next item. A quantifier applies to the last node that was added.</summary>
    public void ReadInto(List<PcreNode> items)
    {
        if (cursor.Sees("[[:<:]]") || cursor.Sees("[[:>:]]"))
        {
            items.Add(new AnchorNode(Anchor.WordBoundary));
            items.Add(new LookNode(IsBehind: cursor.Sees("[[:>:]]"), IsNegated: false, WordByte));
            cursor.Position += "[[:<:]]".Length;
            return;
        }

        char c = cursor.Next("");
        items.Add(c switch
        {
            _ when cursor.IsQuoting => Literal(c),
            '\\' => Escape(cursor.Next("it ends in a backslash")),
            '[' => new ByteNode(PcreClass.Read(cursor)),
            '.' => cursor.Has(PcreMode.DotAll) ? AnyByte : NoNewline,
            '^' => new AnchorNode(cursor.Has(PcreMode.Multiline) ? Anchor.LineStart : Anchor.Start),
            '$' when cursor.Has(PcreMode.Multiline) => new AnchorNode(Anchor.LineEnd),
            '$' => new AnchorNode(cursor.Has(PcreMode.DollarEndOnly) ? Anchor.End : Anchor.EndOrFinalNewline),
            _ => Literal(c),
        });
    }

    public BackreferenceNode Backreference(GroupReference group) => new(group, cursor.Has(PcreMode.IgnoreCase));

    private ByteNode Literal(int value) => cursor.Has(PcreMode.IgnoreCase) || value >= PlainBytes.Length
        ? new ByteNode(cursor.Folded(ByteSet.Of(value)))
        : PlainBytes[value];

    private PcreNode Escape(char letter) => letter switch
    {
        'A' or 'G' => new AnchorNode(Anchor.Start),
        'z' => new AnchorNode(Anchor.End),
        'Z' => new AnchorNode(Anchor.EndOrFinalNewline),
        'b' => new AnchorNode(Anchor.WordBoundary),
        'B' => new AnchorNode(Anchor.NoWordBoundary),
        'K' => new AnchorNode(Anchor.Keep),
        'C' => AnyByte,
        'R' => LineBreak,
        'N' => NotNewline(),
        'X' => Cluster(),
        'g' => GroupEscape(),
        'k' => Backreference(groups.ReadNamed(Closing('k'))),
        >= '1' and <= '9' when TakeReference(letter) is { } group => Backreference(group),
        _ => PcreEscapes.SetOf(letter, cursor) is { } set ? new ByteNode(set) : Literal(PcreEscapes.ByteOf(letter, cursor)),
    };

    private ByteNode NotNewline()
    {
        if (cursor.Sees("{") && !PcreQuantifier.IsNext(cursor))
        {
            throw new PcreStopException(cursor.IsFaithful ? @"\N{ } names a character, which needs UTF" : null);
        }

        return NoNewline;
    }

    private AtomicNode Cluster()
    {
        cursor.IsFaithful = false;
        return LineBreak;
    }

    private PcreNode GroupEscape()
    {
        if (groups.ReadNumbered("", isCall: false) is { } bare)
        {
            return Backreference(bare);
        }

        string close = Closing('g');
        bool isCall = close != "}";
        GroupReference group = groups.ReadNumbered(close, isCall) ?? groups.ReadNamed(close);
        return isCall ? new CallNode(group) : Backreference(group);
    }

    private string Closing(char escape) => cursor.Next($"\\{escape} lacks its group") switch
    {
        '{' => "}",
        '<' => ">",
        '\'' => "'",
        _ => throw new PcreStopException($"\\{escape} lacks its group"),
    };

    // A number of two digits is octal unless that many groups were opened before it.
    private GroupReference? TakeReference(char first)
    {
        int start = cursor.Position;
        int number = PcreCursor.Count(first + cursor.TakeWhile(char.IsAsciiDigit));
        if (number >= 10 && first < '8' && number > groups.Current)
        {
            cursor.Position = start;
            return null;
        }

        return groups.Refer(new GroupReference(number));
    }
}

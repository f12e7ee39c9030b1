namespace ApacheConf.Patterns.Pcre;

/// <summary>Reads the structure of a pattern: alternatives, sequences and groups.</summary>
internal sealed class PcreParser(PcreCursor cursor, PcreGroups groups)
{
    private const int MaxDepth = 250;
    private const string Unclosed = "a ( is never closed";

    private readonly PcreAtoms _atoms = new(cursor, groups);
    private int _depth;

    public ChoiceNode ReadPattern()
    {
        ChoiceNode root = ReadChoice(resetsNumbers: false);
        return cursor.AtEnd ? root : throw new PcreStopException("a ) closes no group");
    }

    private ChoiceNode ReadChoice(bool resetsNumbers)
    {
        int before = groups.Current;
        int highest = before;
        List<PcreNode> branches = [];
        do
        {
            groups.Current = resetsNumbers ? before : groups.Current;
            branches.Add(ReadSequence());
            highest = Math.Max(highest, groups.Current);
        }
        while (cursor.Take("|"));

        groups.Current = highest;
        return new ChoiceNode(branches);
    }

    private SequenceNode ReadSequence()
    {
        List<PcreNode> items = [];
        bool mayRepeat = false;
        for (cursor.SkipIgnored(); !cursor.AtEnd && !cursor.Sees("|") && !cursor.Sees(")"); cursor.SkipIgnored())
        {
            if (PcreQuantifier.Read(cursor) is { } quantifier)
            {
                if (!mayRepeat)
                {
                    throw new PcreStopException($"{quantifier.Text} has nothing before it to repeat");
                }

                items[^1] = quantifier.Apply(items[^1], cursor);
                mayRepeat = false;
                continue;
            }

            int count = items.Count;
            if (!cursor.Take("("))
            {
                _atoms.ReadInto(items);
            }
            else if (ReadParenthesis() is { } group)
            {
                items.Add(group);
            }

            mayRepeat = items.Count > count && items[^1] is not AnchorNode;
        }

        return new SequenceNode(items);
    }

    /// <summary>Reads from after the <c>(</c>. Null for a mere change of options.</summary>
    private PcreNode? ReadParenthesis()
    {
        if (cursor.Take("*F)") || cursor.Take("*FAIL)"))
        {
            return new AnchorNode(Anchor.Never);
        }

        // The other verbs, callouts and the forms of recent versions.
        if (cursor.Rest is ['*', ':' or (>= 'A' and <= 'z'), ..] or ['?', 'C' or '*' or '[', ..] or ['?', '<', '*', ..])
        {
            throw new PcreStopException(null);
        }

        if (!cursor.Take("?"))
        {
            return cursor.Has(PcreMode.NoAutoCapture) ? ReadBody() : ReadCapture(null);
        }

        return ReadLook() ?? ReadNamedCapture() ?? ReadReference() ?? ReadOtherGroup();
    }

    private LookNode? ReadLook()
    {
        if (cursor.Rest is not (['=' or '!', ..] or ['<', '=' or '!', ..]))
        {
            return null;
        }

        bool isBehind = cursor.Take("<");
        return new LookNode(isBehind, IsNegated: cursor.Next("") == '!', ReadBody());
    }

    private CaptureNode? ReadNamedCapture()
    {
        if (cursor.Take("<") || cursor.Take("P<"))
        {
            return ReadCapture(groups.ReadName(">"));
        }

        return cursor.Take("'") ? ReadCapture(groups.ReadName("'")) : null;
    }

    private PcreNode? ReadReference()
    {
        if (cursor.Take("P="))
        {
            return _atoms.Backreference(groups.ReadNamed(")"));
        }

        if (cursor.Take("&") || cursor.Take("P>"))
        {
            return new CallNode(groups.ReadNamed(")"));
        }

        GroupReference? group = cursor.Take("R)") ? new GroupReference(0) : groups.ReadNumbered(")", isCall: true);
        return group is null ? null : new CallNode(group);
    }

    private PcreNode? ReadOtherGroup()
    {
        if (cursor.Take(">"))
        {
            return new AtomicNode(ReadBody());
        }

        if (cursor.Take("|"))
        {
            return ReadBody(resetsNumbers: true);
        }

        if (cursor.Take("("))
        {
            return ReadConditional();
        }

        PcreMode outer = cursor.Mode;
        cursor.Mode = PcreOptionLetters.Read(cursor);
        if (cursor.Take(")"))
        {
            return null;
        }

        cursor.Expect(":", cursor.AtEnd ? Unclosed : PcreOptionLetters.Unknown);
        ChoiceNode body = ReadBody();
        cursor.Mode = outer;
        return body;
    }

    private CaptureNode ReadCapture(string? name) => groups.Close(groups.Open(name), ReadBody());

    private ConditionalNode ReadConditional()
    {
        bool defines = cursor.Take("DEFINE)");
        PcreNode condition = defines ? new AnchorNode(Anchor.Never) : ReadCondition();
        IReadOnlyList<PcreNode> branches = ReadBody().Branches;
        if (branches.Count > (defines ? 1 : 2))
        {
            throw new PcreStopException("a conditional group has too many branches");
        }

        return new ConditionalNode(condition, branches[0], branches.ElementAtOrDefault(1) ?? new SequenceNode([]));
    }

    private PcreNode ReadCondition()
    {
        // Tests of recursion and of the version, and assertions after a callout or a comment.
        if (cursor.Rest is ['R' or '*', ..] or ['?', 'C' or '#', ..] || cursor.Sees("VERSION"))
        {
            throw new PcreStopException(null);
        }

        if (cursor.Take("?"))
        {
            return ReadLook() ?? throw new PcreStopException("a condition must be a group or a look-around");
        }

        if (cursor.Take("<"))
        {
            return new GroupSetNode(groups.ReadNamed(">)"));
        }

        return new GroupSetNode(cursor.Take("'")
            ? groups.ReadNamed("')")
            : groups.ReadNumbered(")", isCall: false) ?? groups.ReadNamed(")"));
    }

    /// <summary>Reads a group's alternatives and its <c>)</c>, where the options that were set in it end.</summary>
    private ChoiceNode ReadBody(bool resetsNumbers = false)
    {
        if (++_depth > MaxDepth)
        {
            throw new PcreStopException(null);
        }

        PcreMode outer = cursor.Mode;
        ChoiceNode body = ReadChoice(resetsNumbers);
        cursor.Expect(")", Unclosed);
        cursor.Mode = outer;
        _depth--;
        return body;
    }
}

namespace ApacheConf.Patterns.Pcre;

/// <summary>
/// Numbers the capturing groups of a pattern as it is read, and reads and resolves references to them.
/// </summary>
internal sealed class PcreGroups(PcreCursor cursor)
{
    private const string Missing = "it refers to a group that does not exist";

    private readonly List<GroupName> _names = [];
    private readonly List<GroupReference> _references = [];
    private readonly Dictionary<int, List<CaptureNode>> _captures = [];

    /// <summary>The number of the group that was opened last. <c>(?|</c> sets it back for each branch.</summary>
    public int Current { get; set; }

    public int Count { get; private set; }

    public IReadOnlyList<GroupName> Names => _names;

    public int Open(string? name)
    {
        int number = ++Current;
        Count = Math.Max(Count, number);
        if (name is null || _names.Contains(new GroupName(name, number)))
        {
            return number;
        }

        if (_names.Any(other => other.Number == number))
        {
            throw new PcreStopException("groups of the same number have different names");
        }

        _names.Add(new GroupName(name, number));
        return number;
    }

    public CaptureNode Close(int number, ChoiceNode body)
    {
        CaptureNode capture = new(number, body);
        _captures.TryAdd(number, []);
        _captures[number].Add(capture);
        return capture;
    }

    /// <summary>The groups that have the number, which are several only under <c>(?|</c>.</summary>
    public IReadOnlyList<CaptureNode> Numbered(int number) => _captures.GetValueOrDefault(number) ?? [];

    public IReadOnlyList<int> NumbersOf(GroupReference reference) => reference.Name is null
        ? [reference.Number]
        : [.. _names.Where(name => name.Name == reference.Name).Select(name => name.Number)];

    public string ReadName(string close)
    {
        string name = cursor.TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_');
        if (name.Length > 0 && !char.IsAsciiDigit(name[0]) && cursor.Take(close))
        {
            return name;
        }

        // Later versions of PCRE allow spaces inside braces.
        bool isSure = close != "}" || !cursor.Sees(" ");
        throw new PcreStopException(
            isSure ? "a group's name must be letters, digits and _, and not start with a digit" : null);
    }

    public GroupReference ReadNamed(string close) => Refer(new GroupReference(0, ReadName(close)));

    /// <summary>Reads 2, -1 or +1; null where no number is next. Only a call may refer to 0.</summary>
    public GroupReference? ReadNumbered(string close, bool isCall)
    {
        if (cursor.Rest is not ([>= '0' and <= '9', ..] or ['+' or '-', >= '0' and <= '9', ..]))
        {
            return null;
        }

        string sign = cursor.TakeWhile(c => c is '+' or '-');
        int written = PcreCursor.Count(cursor.TakeWhile(char.IsAsciiDigit));
        int number = sign switch
        {
            "+" => Current + written,
            "-" => Current + 1 - written,
            _ => written,
        };
        bool isWholePattern = isCall && sign == "" && written == 0;
        if (!isWholePattern && (written == 0 || number <= 0))
        {
            throw new PcreStopException(Missing);
        }

        if (!cursor.Take(close))
        {
            throw new PcreStopException(cursor.Sees(" ") ? null : $"a reference to a group lacks its {close}");
        }

        return Refer(new GroupReference(number));
    }

    public GroupReference Refer(GroupReference reference)
    {
        _references.Add(reference);
        return reference;
    }

    /// <summary>Once the whole pattern is read.</summary>
    public void CheckReferences()
    {
        if (_references.Any(reference => reference.Number > Count || NumbersOf(reference).Count == 0))
        {
            throw new PcreStopException(Missing);
        }
    }
}

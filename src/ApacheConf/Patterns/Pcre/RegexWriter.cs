using System.Globalization;
using System.Text;

namespace ApacheConf.Patterns.Pcre;

/// <summary>Writes a tree as a .NET pattern that needs no options, and matches the <see cref="Text.ByteString.Latin1"/> form of bytes as PCRE does.</summary>
/// <remarks>
/// Every set is spelt out, and every group has its number, so .NET's own rules for these never apply.
/// </remarks>
internal sealed class RegexWriter
{
    private const int MaxLength = 1 << 20;
    private const int MaxDepth = 1200;

    private readonly PcreGroups _groups;
    private readonly PcreWidths _widths;
    private readonly StringBuilder _text = new();
    private readonly HashSet<int> _calling = [];
    private int _depth;
    private bool _hasRepeated;

    private RegexWriter(PcreGroups groups)
    {
        _groups = groups;
        _widths = new PcreWidths(groups);
    }

    /// <summary>The extra group that marks the place of <c>\K</c>.</summary>
    public static int KeepGroup(PcreGroups groups) => groups.Count + 1;

    /// <summary>Null where .NET has no faithful form.</summary>
    public static string? Translate(ChoiceNode root, PcreGroups groups)
    {
        try
        {
            RegexWriter writer = new(groups);
            writer.Write(root);
            return writer._text.ToString();
        }
        catch (PcreStopException)
        {
            return null;
        }
    }

    private static void GiveUpIf(bool condition)
    {
        if (condition)
        {
            throw new PcreStopException(null);
        }
    }

    private void Write(PcreNode node)
    {
        GiveUpIf(++_depth > MaxDepth || _text.Length > MaxLength);
        switch (node)
        {
            case ByteNode one:
                _text.Append(RegexSpelling.Of(one.Set));
                break;
            case AnchorNode anchor:
                _text.Append(RegexSpelling.Of(anchor.Kind, KeepGroup(_groups)));
                break;
            case SequenceNode sequence:
                sequence.Items.ToList().ForEach(Write);
                break;
            case ChoiceNode choice:
                WriteEach("(?:", choice.Branches, Write);
                break;
            case CaptureNode capture:
                WriteGroup($"(?<{capture.Number}>", capture.Body);
                break;
            case AtomicNode atomic:
                WriteAtomic(atomic);
                break;
            case LookNode look:
                WriteLook(look);
                break;
            case RepeatNode repeat:
                WriteRepeat(repeat);
                _hasRepeated = true;
                break;
            case BackreferenceNode reference:
                WriteBackreference(reference);
                break;
            case CallNode call:
                WriteCall(_groups.NumbersOf(call.Group)[0]);
                break;
            case GroupSetNode test:
                WriteEach(
                    "(?=",
                    _groups.NumbersOf(test.Group),
                    number => _text.Append(CultureInfo.InvariantCulture, $"(?({number})|(?!))"));
                break;
            case ConditionalNode conditional:
                WriteConditional(conditional);
                break;
        }

        _depth--;
    }

    private void WriteGroup(string opening, PcreNode body) => WriteEach(opening, [body], Write);

    private void WriteEach<T>(string opening, IReadOnlyList<T> branches, Action<T> write)
    {
        _text.Append(opening);
        for (int i = 0; i < branches.Count; i++)
        {
            _text.Append(i == 0 ? "" : "|");
            write(branches[i]);
        }

        _text.Append(')');
    }

    private void WriteAtomic(AtomicNode atomic)
    {
        // PCRE2 10.42 may not backtrack into a repeat that comes before an atomic group which can be empty.
        bool isGroup = atomic.Body is not (RepeatNode { Body: ByteNode } or RepeatNode { Max: null });
        GiveUpIf(_hasRepeated && isGroup && _widths.Of(atomic).Min == 0);
        WriteGroup("(?>", atomic.Body);
    }

    private void WriteLook(LookNode look)
    {
        // Only before PCRE2 10.38 may \K stand here.
        GiveUpIf(look.Has(node => node is AnchorNode { Kind: Anchor.Keep }));
        WriteEach(look.IsNegated ? "(?!" : "(?=", look.Body.Branches, look.IsBehind ? WriteBehind : Write);
    }

    // PCRE steps back and then matches forwards, where .NET would match backwards.
    private void WriteBehind(PcreNode branch)
    {
        Width width = _widths.Of(branch);
        if (!branch.Has(node => node is not (ByteNode or SequenceNode or ChoiceNode or RepeatNode or AnchorNode)))
        {
            WriteGroup("(?<=", branch);
            return;
        }

        GiveUpIf(!width.IsFixed || width.Max > ushort.MaxValue);
        WriteGroup("(?<=(?=", branch);
        _text.Append(CultureInfo.InvariantCulture, $@"[\s\S]{{{width.Max}}})");
    }

    private void WriteRepeat(RepeatNode repeat)
    {
        // PCRE2 10.42 may take an anchor in a group that is left out for the pattern's own.
        GiveUpIf(repeat.Max == 0 && repeat.Body.Has(node => node is ChoiceNode { Branches.Count: > 1 }));
        string lazy = repeat.IsLazy ? "?" : "";
        if (repeat.Max == 0 || _widths.Of(repeat.Body).Min > 0)
        {
            WriteRound(repeat.Body);
            _text.Append(CultureInfo.InvariantCulture, $"{{{repeat.Min},{repeat.Max}}}{lazy}");
            return;
        }

        // PCRE writes a counted group out, so that an empty round does not end the counting as it does in .NET.
        int? most = repeat.Body is LookNode ? repeat.Max ?? repeat.Min + 1 : repeat.Max;
        int copies = most is null ? repeat.Min - 1 : repeat.Min;
        for (int i = 0; i < copies; i++)
        {
            WriteRound(repeat.Body);
        }

        if (most is null)
        {
            // .NET reports wrong positions after a lazy loop whose round is empty.
            GiveUpIf(repeat.IsLazy);
            WriteRound(repeat.Body);
            _text.Append(repeat.Min == 0 ? '*' : '+');
            return;
        }

        int optional = most.Value - repeat.Min;
        GiveUpIf(optional > MaxDepth);
        for (int i = 0; i < optional; i++)
        {
            _text.Append(repeat.IsLazy ? "(?:|" : "(?:");
            WriteRound(repeat.Body);
        }

        _text.Insert(_text.Length, repeat.IsLazy ? ")" : "|)", optional);
    }

    // A spare capture keeps .NET from merging nested loops, by which (?:a{2,4})+ would match five.
    private void WriteRound(PcreNode body) =>
        WriteGroup(body is ByteNode ? "(?:" : $"(?<{KeepGroup(_groups) + 1}>", body);

    // Of several groups with one name, the first that is set counts.
    private void WriteBackreference(BackreferenceNode reference)
    {
        IReadOnlyList<int> numbers = _groups.NumbersOf(reference.Group);
        _text.Append(reference.IgnoreCase ? "(?i:" : "(?:");
        _text.AppendJoin("", numbers.Select(number => $@"(?({number})\k<{number}>|"));
        _text.Append("(?!)").Append(')', numbers.Count + 1);
    }

    private void WriteCall(int number)
    {
        GiveUpIf(number == 0 || !_calling.Add(number));
        ChoiceNode body = _groups.Numbered(number)[0].Body;

        // A subroutine has captures of its own, which a copy of it has not.
        GiveUpIf(body.Has(node => node is CaptureNode or BackreferenceNode or GroupSetNode));
        GiveUpIf(body.Has(node => node is AnchorNode { Kind: Anchor.Keep }));
        Write(body);
        _calling.Remove(number);
    }

    private void WriteConditional(ConditionalNode conditional)
    {
        // PCRE keeps what a negative condition captured on its way to failing.
        bool isNegative = conditional.Condition is LookNode { IsNegated: true };
        GiveUpIf(isNegative && conditional.Condition.Has(node => node is CaptureNode));
        _text.Append("(?:");
        Write(conditional.Condition);
        Write(conditional.Yes);
        WriteGroup("|(?!", conditional.Condition);
        Write(conditional.No);
        _text.Append(')');
    }
}

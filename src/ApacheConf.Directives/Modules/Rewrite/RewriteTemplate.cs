using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Values;
using Pidgin;
using static Pidgin.Parser;

namespace ApacheConf.Directives;

/// <summary>
/// Text that mod_rewrite expands, such as <c>https://%{HTTP_HOST}/$1</c>. Every text is valid: what is no reference
/// stays as it is.
/// </summary>
public sealed class RewriteTemplate
{
    // The braces are counted in a loop, so no input is deep. Nested look-ups are parsed when they are first expanded.
    private static readonly Parser<char, string> InNestedBraces = Char('{')
        .Then(Lookahead(Parser<char>.Any.ManyString()).Select(rest => IndexOutsideBraces(rest, '}')))
        .Assert(length => length >= 0)
        .Then(length => Parser<char>.Any.RepeatString(length))
        .Before(Char('}'));

    private static readonly Parser<char, string> InBraces =
        Try(Parser<char>.Token(c => c is not ('{' or '}')).ManyString().Between(Char('{'), Char('}'))).Or(InNestedBraces);

    private static readonly Parser<char, RewritePart> Escape =
        Char('\\').Then(Parser<char>.Any.Or(Parser<char>.Return('\\'))).Select(c => new RewritePart(RewritePartKind.Text, ByteString.Of(c)) { IsEscaped = true });

    private static readonly Parser<char, RewritePart> Backreference =
        Map(GroupOf, OneOf("$%"), Parser<char>.Token(char.IsAsciiDigit));

    private static readonly Parser<char, RewritePart> VariableReference =
        Char('%').Then(InBraces).Select(name => new RewritePart(RewritePartKind.Variable, ByteString.FromLatin1(name)));

    private static readonly Parser<char, RewritePart> MapLookup =
        Char('$').Then(InBraces).Assert(inner => IndexOutsideBraces(inner, ':') >= 0).Select(LookupOf);

    private static readonly Parser<char, RewritePart> PlainText =
        Parser<char>.Any.Then(Parser<char>.Token(c => c is not ('\\' or '$' or '%')).SkipMany())
            .Slice((run, _) => TextOf(ByteString.FromLatin1(run.ToString())));

    private static readonly Parser<char, IEnumerable<RewritePart>> Whole =
        OneOf(Escape, Try(Backreference), Try(VariableReference), Try(MapLookup), PlainText).Many();

    internal RewriteTemplate(ByteString text) => Text = text;

    /// <summary>The parts, in order. No text follows another.</summary>
    public IReadOnlyList<RewritePart> Parts => field ??= JoinTexts().AsReadOnly();

    internal ByteString Text { get; }

    /// <summary>The text with its references as they are written, and no backslash before any other character.</summary>
    internal string WithoutEscapes => string.Concat(Parts.Select(part => part.Kind == RewritePartKind.Text ? part.Value : part.ToString()));

    /// <summary>The parts as they are expanded, where each escaped character is one.</summary>
    internal RewritePart[] Pieces => field ??= [.. Whole.ParseOrThrow(Text.Latin1)];

    /// <summary>Returns the text as it is written.</summary>
    public override string ToString() => Text.ToString();

    /// <summary>The variables in it, by the names that <see cref="VariableClues"/> knows.</summary>
    internal string[] VariablesRead() =>
    [
        .. Pieces.Where(part => part.Kind == RewritePartKind.Variable || part.Group is not null).Select(part => part switch
        {
            { Group: not null } => VariableClues.Backreference,
            _ => part.Value.BeginsInAnyCase("HTTP:") ? "HTTP:" + part.Value["HTTP:".Length..] : part.Value,
        }),
    ];

    /// <summary>Takes the <c>name:value</c> or <c>!name</c> of an <c>[E=…]</c> apart.</summary>
    internal KeyValuePair<string, RewriteTemplate?> AsAssignment() => IndexOutsideBraces(Text.Latin1, ':') switch
    {
        _ when Text.StartsWith('!') => new(Text[1..].ToString(), null),
        < 0 => new(Text.ToString(), new RewriteTemplate("")),
        int colon => new(Text[..colon].ToString(), new RewriteTemplate(Text[(colon + 1)..])),
    };

    private static RewritePart TextOf(ByteString text) => new(RewritePartKind.Text, text);

    private static RewritePart GroupOf(char sign, char digit) =>
        new(sign == '%' ? RewritePartKind.ConditionGroup : RewritePartKind.RuleGroup, ByteString.Of(digit));

    private static RewritePart LookupOf(string inner)
    {
        int colon = IndexOutsideBraces(inner, ':');
        string rest = inner[(colon + 1)..];
        int bar = IndexOutsideBraces(rest, '|');
        (string key, string fallback) = bar < 0 ? (rest, "") : (rest[..bar], rest[(bar + 1)..]);
        return new RewritePart(RewritePartKind.Lookup, ByteString.FromLatin1(inner[..colon]))
        {
            Key = new RewriteTemplate(ByteString.FromLatin1(key)),
            Fallback = new RewriteTemplate(ByteString.FromLatin1(fallback)),
        };
    }

    private static int IndexOutsideBraces(string text, char wanted)
    {
        for (int i = 0, depth = 0; i < text.Length; i++)
        {
            if (text[i] == wanted && depth == 0)
            {
                return i;
            }

            depth += text[i] switch { '{' => 1, '}' => -1, _ => 0 };
        }

        return -1;
    }

    private List<RewritePart> JoinTexts()
    {
        List<RewritePart> parts = [];
        foreach (RewritePart piece in Pieces)
        {
            if (piece.Kind == RewritePartKind.Text && parts is [.., { Kind: RewritePartKind.Text } last])
            {
                parts[^1] = TextOf(last.Bytes + piece.Bytes);
            }
            else
            {
                parts.Add(piece);
            }
        }

        return parts;
    }
}

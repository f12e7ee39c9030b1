using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>The flags of a rule that have no value.</summary>
[Flags]
internal enum RuleFlag
{
    None = 0,
    EscapeBackreferences = 1,
    EscapeSpaceAsHex = 1 << 1,
    EscapeControls = 1 << 2,
    Chain = 1 << 3,
    DiscardPathInfo = 1 << 4,
    End = 1 << 5,
    Last = 1 << 6,
    Next = 1 << 7,
    NoCase = 1 << 8,
    NoEscape = 1 << 9,
    NoSubrequest = 1 << 10,
    Proxy = 1 << 11,
    PassThrough = 1 << 12,
    AppendQuery = 1 << 13,
    DiscardQuery = 1 << 14,
    LastQuestionMark = 1 << 15,
    Redirect = 1 << 16,

    /// <summary>The rule answers with its status, as <c>[F]</c>, <c>[G]</c> and <c>[R=404]</c> do.</summary>
    Answers = 1 << 17,
    KeepLeadingSlashes = 1 << 18,
    UnsafeAllow3F = 1 << 19,
    UnsafePrefixStat = 1 << 20,
}

/// <summary>The flags of a <c>RewriteRule</c>, parsed.</summary>
internal sealed class RuleFlags
{
    private const int UsualMaxRounds = 32_000;

    private RuleFlag _set;

    public int Code { get; private set; } = Status.Found;

    public int Skip { get; private set; }

    public int MaxRounds { get; private set; } = UsualMaxRounds;

    /// <summary>The characters of <c>[B=…]</c>, or null for all.</summary>
    public ByteString? Escaped { get; private set; }

    /// <summary>The characters of <c>[BNE=…]</c>.</summary>
    public ByteString Unescaped { get; private set; } = "";

    public RewriteTemplate? Type { get; private set; }

    public RewriteTemplate? Handler { get; private set; }

    public IReadOnlyList<RewriteTemplate> Variables { get; private set; } = [];

    public IReadOnlyList<RewriteTemplate> Cookies { get; private set; } = [];

    public static RuleFlags Parse(Line line, string[] written)
    {
        RuleFlags flags = new();
        foreach (string flag in written)
        {
            (string name, string? value) = flag.Cut('=');
            flags.Take(line, name, line.BytesOf(value ?? ""));
        }

        return flags;
    }

    /// <summary>Whether any of these flags is set.</summary>
    public bool Has(RuleFlag flags) => (_set & flags) != 0;

    private static RuleFlag? Plain(string lowerName) => lowerName switch
    {
        "bnp" or "backrefernoplus" => RuleFlag.EscapeSpaceAsHex,
        "bctls" => RuleFlag.EscapeControls | RuleFlag.EscapeBackreferences,
        "c" or "chain" => RuleFlag.Chain,
        "d" or "dpi" or "discardpath" => RuleFlag.DiscardPathInfo,
        "end" => RuleFlag.End,
        "l" or "last" => RuleFlag.Last,
        "nc" or "nocase" => RuleFlag.NoCase,
        "ne" or "noescape" => RuleFlag.NoEscape,
        "ns" or "nosubreq" => RuleFlag.NoSubrequest,
        "p" or "proxy" => RuleFlag.Proxy,
        "pt" or "passthrough" => RuleFlag.PassThrough,
        "qsa" or "qsappend" => RuleFlag.AppendQuery,
        "qsd" or "qsdiscard" => RuleFlag.DiscardQuery,
        "qsl" or "qslast" => RuleFlag.LastQuestionMark,
        "unc" => RuleFlag.KeepLeadingSlashes,
        "unsafeallow3f" => RuleFlag.UnsafeAllow3F,
        "unsafeprefixstat" => RuleFlag.UnsafePrefixStat,

        // mod_rewrite takes any word that starts with D, and ignores it.
        ['d', ..] => RuleFlag.None,
        _ => null,
    };

    private void Take(Line line, string name, ByteString value)
    {
        string lowerName = name.Lower();
        switch (lowerName)
        {
            case "b" or "backrefescaping":
                _set |= RuleFlag.EscapeBackreferences;
                Escaped = value == "" ? Escaped : value;
                break;
            case "bne" when value == "":
                RewriteWords.RefuseFlag(line, "BNE needs the characters to leave alone, as in [BNE=/]");
                break;
            case "bne":
                Unescaped = value;
                break;
            case "co" or "cookie":
                Cookies = [.. Cookies, new RewriteTemplate(value)];
                break;
            case "e" or "env":
                Variables = [.. Variables, new RewriteTemplate(value)];
                break;
            case "f" or "forbidden" or "g" or "gone":
                _set |= RuleFlag.Answers;
                Code = lowerName[0] == 'f' ? Status.Forbidden : Status.Gone;
                break;
            case "h" or "handler":
                Handler = new RewriteTemplate(value);
                break;
            case "t" or "type":
                Type = new RewriteTemplate(value);
                break;
            case "n" or "next":
                _set |= RuleFlag.Next;
                MaxRounds = value == "" ? MaxRounds : Numbers.Leading(value);
                break;
            case "s" or "skip":
                Skip = Numbers.Leading(value);
                break;
            case "r" or "redirect":
                TakeRedirect(line, value);
                break;
            default:
                TakePlain(line, name, Plain(lowerName));
                break;
        }
    }

    private void TakePlain(Line line, string name, RuleFlag? flag)
    {
        _set |= flag ?? RuleFlag.None;
        if (flag is null)
        {
            RewriteWords.RefuseUnknownFlag(line, name);
        }
    }

    private void TakeRedirect(Line line, ByteString value)
    {
        _set |= RuleFlag.Redirect;
        if (value == "")
        {
            return;
        }

        // A word that httpd does not know passes, and the redirect is then a 302.
        int? code = Status.OfRedirectWord(value.ToString());
        Code = code ?? Status.Found;
        if (!Status.IsKnown(Code))
        {
            RewriteWords.RefuseFlag(line, $"{Problem.Brief(value)} is not a status code that httpd knows");
        }

        _set |= Status.IsRedirect(Code) ? RuleFlag.None : RuleFlag.Answers;
    }
}

using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>The flags of a <c>RewriteRule</c>, parsed.</summary>
internal sealed class RuleFlags
{
    private const int UsualMaxRounds = 32_000;

    public RewriteFlags Set { get; private set; }

    /// <summary>Whether the rule answers with <see cref="Code"/>, as <c>[F]</c>, <c>[G]</c> and <c>[R=404]</c> do.</summary>
    public bool Answers { get; private set; }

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
    public bool Has(RewriteFlags flags) => (Set & flags) != 0;

    /// <summary>Equal for flags that do the same, in whatever order and by whatever names they are written.</summary>
    public override string ToString() => string.Join(
        '\n',
        [Set, Answers, Code, Skip, MaxRounds, Escaped, Unescaped, Type, Handler, Variables.Count, .. Variables, .. Cookies]);

    private static RewriteFlags? Plain(string lowerName) => lowerName switch
    {
        "bnp" or "backrefernoplus" => RewriteFlags.EscapeSpaceAsHex,
        "bctls" => RewriteFlags.EscapeControls | RewriteFlags.EscapeBackreferences,
        "c" or "chain" => RewriteFlags.Chain,
        "d" or "dpi" or "discardpath" => RewriteFlags.DiscardPathInfo,
        "end" => RewriteFlags.End,
        "l" or "last" => RewriteFlags.Last,
        "nc" or "nocase" => RewriteFlags.NoCase,
        "ne" or "noescape" => RewriteFlags.NoEscape,
        "ns" or "nosubreq" => RewriteFlags.NoSubrequest,
        "p" or "proxy" => RewriteFlags.Proxy,
        "pt" or "passthrough" => RewriteFlags.PassThrough,
        "qsa" or "qsappend" => RewriteFlags.AppendQuery,
        "qsd" or "qsdiscard" => RewriteFlags.DiscardQuery,
        "qsl" or "qslast" => RewriteFlags.LastQuestionMark,
        "unc" => RewriteFlags.KeepLeadingSlashes,
        "unsafeallow3f" => RewriteFlags.UnsafeAllow3F,
        "unsafeprefixstat" => RewriteFlags.UnsafePrefixStat,

        // mod_rewrite takes any word that starts with D, and ignores it.
        ['d', ..] => RewriteFlags.None,
        _ => null,
    };

    private void Take(Line line, string name, ByteString value)
    {
        string lowerName = name.Lower();
        line.NeedsRelease(RewriteChanges.ReleaseOf(lowerName), $"[{name}]", 2);
        switch (lowerName)
        {
            case "b" or "backrefescaping":
                Set |= RewriteFlags.EscapeBackreferences;
                Escaped = value == "" || line.Server.Release < RewriteChanges.FirstWithEscapeList ? Escaped : value;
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
                Answers = true;
                Set |= lowerName[0] == 'f' ? RewriteFlags.Forbidden : RewriteFlags.Gone;
                Code = lowerName[0] == 'f' ? Status.Forbidden : Status.Gone;
                break;
            case "h" or "handler":
                Handler = new RewriteTemplate(value);
                break;
            case "t" or "type":
                Type = new RewriteTemplate(value);
                break;
            case "n" or "next":
                Set |= RewriteFlags.Next;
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

    private void TakePlain(Line line, string name, RewriteFlags? flag)
    {
        Set |= flag ?? RewriteFlags.None;
        if (flag is null)
        {
            RewriteWords.RefuseUnknownFlag(line, name);
        }
    }

    private void TakeRedirect(Line line, ByteString value)
    {
        Set |= RewriteFlags.Redirect;
        if (value == "")
        {
            return;
        }

        // A word that httpd does not know passes, and the redirect is then a 302.
        int? code = Status.OfRedirectWord(value.ToString());
        Code = code ?? Status.Found;
        line.HasUnknownKeyword |= UnknownVariables.AreIn(value);
        if (!Status.IsKnown(Code))
        {
            RewriteWords.RefuseFlag(line, $"{Problem.Brief(value)} is not a status code that httpd knows");
        }

        Answers |= !Status.IsRedirect(Code);
    }
}

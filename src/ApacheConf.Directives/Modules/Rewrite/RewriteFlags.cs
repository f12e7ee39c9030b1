using System.Diagnostics.CodeAnalysis;

namespace ApacheConf.Directives;

/// <summary>The flags of a <see cref="RewriteRule"/>. Those that are only a value, such as <c>[E=…]</c>, are its properties.</summary>
[Flags]
[SuppressMessage("Naming", "CA1711", Justification = "Flags is httpd's word for them.")]
public enum RewriteFlags
{
    /// <summary>No flag.</summary>
    None = 0,

    /// <summary><c>[B]</c>: back-references are escaped.</summary>
    EscapeBackreferences = 1 << 0,

    /// <summary><c>[BNP]</c>: an escaped space becomes %20, and not a plus.</summary>
    EscapeSpaceAsHex = 1 << 1,

    /// <summary><c>[BCTLS]</c>: only spaces and control characters are escaped.</summary>
    EscapeControls = 1 << 2,

    /// <summary><c>[C]</c>: the next rule is tried only if this one applies.</summary>
    Chain = 1 << 3,

    /// <summary><c>[DPI]</c>: the path info is dropped.</summary>
    DiscardPathInfo = 1 << 4,

    /// <summary><c>[END]</c>: no more rules run, even after an internal redirect.</summary>
    End = 1 << 5,

    /// <summary><c>[F]</c>: the answer is 403.</summary>
    Forbidden = 1 << 6,

    /// <summary><c>[G]</c>: the answer is 410.</summary>
    Gone = 1 << 7,

    /// <summary><c>[L]</c>: no more rules of this list run.</summary>
    Last = 1 << 8,

    /// <summary><c>[N]</c>: the list starts again.</summary>
    Next = 1 << 9,

    /// <summary><c>[NC]</c>: the pattern ignores case.</summary>
    NoCase = 1 << 10,

    /// <summary><c>[NE]</c>: the result is not escaped.</summary>
    NoEscape = 1 << 11,

    /// <summary><c>[NS]</c>: subrequests pass over the rule.</summary>
    NoSubrequest = 1 << 12,

    /// <summary><c>[P]</c>: mod_proxy fetches the result.</summary>
    Proxy = 1 << 13,

    /// <summary><c>[PT]</c>: the result is a URL path again, which an <c>Alias</c> may map.</summary>
    PassThrough = 1 << 14,

    /// <summary><c>[QSA]</c>: the request's query is appended to the new one.</summary>
    AppendQuery = 1 << 15,

    /// <summary><c>[QSD]</c>: the request's query is dropped.</summary>
    DiscardQuery = 1 << 16,

    /// <summary><c>[QSL]</c>: the query starts at the last question mark.</summary>
    LastQuestionMark = 1 << 17,

    /// <summary><c>[R]</c>: the answer is a redirect, or the status that is given.</summary>
    Redirect = 1 << 18,

    /// <summary><c>[UNC]</c>: several leading slashes are kept.</summary>
    KeepLeadingSlashes = 1 << 19,

    /// <summary><c>[UnsafeAllow3F]</c>: a question mark from the request may start the query.</summary>
    UnsafeAllow3F = 1 << 20,

    /// <summary><c>[UnsafePrefixStat]</c>: text from the request may start a path of the disk.</summary>
    UnsafePrefixStat = 1 << 21,
}

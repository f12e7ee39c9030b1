using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>A part of an answer.</summary>
internal enum AnswerPart
{
    OldStatus,
    NewStatus,
    Location,
    Proxy,
    Handler,
    File,
    ContentType,
    PathInfo,
    Query,
    Header,

    /// <summary>A header or variable that is handed over.</summary>
    Forwarded,
}

/// <summary>One way in which two answers differ. Another status gives two: the old one and the new one.</summary>
/// <param name="Part">The part that differs.</param>
/// <param name="Status">For a status, its code.</param>
/// <param name="Header">For a header or a variable, its name in lower case.</param>
internal readonly record struct Difference(AnswerPart Part, int? Status = null, string? Header = null)
{
    public static Difference InHeader(string name) => new(AnswerPart.Header, Header: name.Lower());
}

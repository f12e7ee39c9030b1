using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Headers;

internal enum HeaderAction
{
    Set,
    SetIfEmpty,
    Add,
    Append,
    Merge,
    Unset,
    Edit,
    EditAll,
    Note,
    Echo,
}

/// <summary>Which headers a <see cref="HeaderRule"/> changes.</summary>
internal enum HeaderTable
{
    Request,
    OnSuccess,
    Always,
}

/// <summary>A <c>Header</c> or <c>RequestHeader</c>.</summary>
internal sealed record HeaderRule(Directive Source, HeaderTable Table, HeaderAction Action, string Name)
{
    private static readonly string[] ActionWords = ["set", "setifempty", "add", "append", "merge", "unset", "edit", "edit*", "note", "echo"];

    public HeaderValue? Value { get; private init; }

    /// <summary>What <c>edit</c> replaces, or the names that <c>echo</c> copies.</summary>
    public PcrePattern? Pattern { get; private init; }

    public LineCondition? Condition { get; private init; }

    /// <summary>Whether it acts as soon as the request is read.</summary>
    public bool IsEarly { get; private init; }

    public static HeaderRule? Parse(Line line)
    {
        bool isResponse = line.Is("Header");
        int at = isResponse && (line[0].Is("always") || line[0].Is("onsuccess")) ? 1 : 0;
        string word = line.Arguments.ElementAtOrDefault(at)?.ToLowerInvariant() ?? "";

        // The last action is never RequestHeader's, and since 2.4.66 nor is the one before it.
        bool refusesNote = line.Server.Config.Options.ServerVersion >= new Version(2, 4, 66);
        string[] allowed = isResponse ? ActionWords : ActionWords[..^(refusesNote ? 2 : 1)];
        if (!allowed.Contains(word))
        {
            line.RequireOneOf(at, word, allowed);
            return null;
        }

        HeaderAction action = (HeaderAction)Array.IndexOf(ActionWords, word);
        (int values, string wanted) = action switch
        {
            HeaderAction.Edit or HeaderAction.EditAll => (2, ", a regex, a replacement"),
            HeaderAction.Unset or HeaderAction.Echo => (0, ""),
            _ => (1, ", one value (in quotes, if it has spaces)"),
        };
        int clause = at + 2 + values;
        if ((values > 0 && line.Count < clause) || line.Count > clause + 1)
        {
            line.RefuseCount($"{word}, a header's name{wanted} and at most one condition");
            return null;
        }

        HeaderTable table = line[0].Is("always") ? HeaderTable.Always : HeaderTable.OnSuccess;
        string name = (line.Count > at + 1 ? line.Bytes(at + 1).Cut(':').Before : "").ToString();
        bool isEarly = line.Arguments.ElementAtOrDefault(clause).Is("early");
        const string Choices = "what follows the value must be early, env=NAME or expr=…; put quotes round a value with spaces";
        return new HeaderRule(line.Directive, isResponse ? table : HeaderTable.Request, action, name)
        {
            Pattern = values == 2 || action == HeaderAction.Echo ? line.Regex(values == 2 ? at + 2 : at + 1) : null,
            Condition = line.Count > clause && !isEarly ? LineCondition.Parse(line, clause, Choices) : null,
            Value = values == 0 || line.IsFaulty ? null : new HeaderValue(line, clause - 1),
            IsEarly = isEarly,
        };
    }
}

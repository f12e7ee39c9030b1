using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Modules.Headers;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives;

/// <summary>Which headers a <see cref="HeaderRule"/> changes.</summary>
internal enum HeaderTable
{
    Request,
    OnSuccess,
    Always,
}

/// <summary>A <c>Header</c> or <c>RequestHeader</c>.</summary>
public sealed class HeaderRule : IDirectiveValue, IHasSynonyms, IReachable
{
    private static readonly string[] ActionWords = ["set", "setifempty", "add", "append", "merge", "unset", "edit", "edit*", "note", "echo"];

    private HeaderRule(Directive source, HeaderTable table, HeaderAction action, string name) =>
        (Source, Table, Action, Name) = (source, table, action, name);

    /// <summary>What it does.</summary>
    public HeaderAction Action { get; }

    /// <summary>The header's name, without a colon. For <c>echo</c>, see <see cref="Pattern"/>.</summary>
    public string Name { get; }

    /// <summary>The value or an edit's replacement, with any <c>%</c> formats or <c>expr=</c> as they are written. Else null.</summary>
    public string? Value => Output?.Text.ToString();

    /// <summary>The tree of a value that starts with <c>expr=</c>; else null.</summary>
    public ExpressionNode? ValueExpression => Output?.Expression?.Tree;

    /// <summary>The regular expression of an edit or of <c>echo</c>; else null.</summary>
    public string? Pattern => Regex?.Text.ToString();

    /// <summary>The <c>env=</c> or <c>expr=</c> under which it acts, or null.</summary>
    public LineCondition? Condition { get; private init; }

    /// <summary>Whether it is a <c>RequestHeader</c>.</summary>
    public bool IsRequest => Table == HeaderTable.Request;

    /// <summary>Whether it has <c>always</c>, and so also acts on httpd's own redirects and error pages.</summary>
    public bool IsAlways => Table == HeaderTable.Always;

    /// <summary>Whether it has <c>early</c>, and so acts as soon as the request is read.</summary>
    public bool IsEarly { get; private init; }

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    (string Name, string[] Words) IHasSynonyms.PlainSpelling
    {
        get
        {
            string name = Action == HeaderAction.Echo ? Pattern! : Name.Lower();
            string?[] words = [IsAlways ? "always" : null, ActionWords[(int)Action], name, IsEdit ? Pattern : null, Value, IsEarly ? "early" : Condition?.ToString()];
            return (Source.Name.Lower(), [.. words.OfType<string>()]);
        }
    }

    internal HeaderTable Table { get; }

    internal HeaderValue? Output { get; private init; }

    internal PcrePattern? Regex { get; private init; }

    /// <summary>Whether it can give a header a second value.</summary>
    internal bool Adds => Action is HeaderAction.Add or HeaderAction.Append or HeaderAction.Merge;

    /// <summary>Whether the header exists after it.</summary>
    internal bool Writes => Adds || Action is HeaderAction.Set or HeaderAction.SetIfEmpty;

    /// <summary>Whether it leaves nothing of what earlier rules have made of its header.</summary>
    internal bool Overwrites => Action is HeaderAction.Set or HeaderAction.Unset && Condition is null && !IsEarly;

    /// <summary>Whether its place among the rules for other headers can matter.</summary>
    internal bool MayReadOtherHeaders => Action is HeaderAction.Echo or HeaderAction.Note
        || new[] { ValueExpression, Condition?.Expression }.Any(tree => tree?.DescendantsAndSelf().Any(MayReadHeader) == true);

    private bool IsEdit => Action is HeaderAction.Edit or HeaderAction.EditAll;

    /// <summary>Returns the line.</summary>
    public override string ToString() => Source.ToString();

    // A rule that works on the request's headers shows only where the client sends one.
    Clue IReachable.ClueIn(HostContent host)
    {
        ByteString[] examples = Regex is null ? ["other"] : [.. PatternExamples.Of(Regex).Take(2)];
        IEnumerable<Tweak> sent = Action == HeaderAction.Echo
            ? examples.SelectMany(name => Sending(name.ToString(), "other"))
            : examples.SelectMany(value => IsRequest ? Sending(Name, value) : []);

        // One that works on the answer's headers may show only where an application sends one.
        bool readsReply = !IsRequest && Action is not (HeaderAction.Echo or HeaderAction.Add or HeaderAction.Set);
        IEnumerable<Tweak> replied =
            examples.Select(value => new Tweak.Reply(Name.Is("Location") ? Status.Found : Status.Ok, Name, value.ToString()));
        return host.Expressions.Of(Condition?.Test).And(Clue.Of(sent)).Near(readsReply ? replied : []);

        static IEnumerable<Tweak> Sending(string name, ByteString value) => name.Is("Host") ? [] : VariableClues.Header(name, value);
    }

    internal static HeaderRule? Parse(Line line)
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
        line.NeedsRelease(action is HeaderAction.SetIfEmpty or HeaderAction.Note ? 7 : 0, word, at);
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
            Regex = values == 2 || action == HeaderAction.Echo ? line.Regex(values == 2 ? at + 2 : at + 1) : null,
            Condition = line.Count > clause && !isEarly ? LineCondition.Parse(line, clause, Choices) : null,
            Output = values == 0 || line.IsFaulty ? null : new HeaderValue(line, clause - 1),
            IsEarly = isEarly,
        };
    }

    private static bool MayReadHeader(ExpressionNode node) => node switch
    {
        VariableNode variable => variable.Name == "CONTENT_TYPE" || variable.Name.Begins("HTTP_"),
        FunctionNode function => function.Name is "resp" or "req" or "req_novary" or "http" or "note" or "env" or "reqenv",
        _ => node.Kind == ExpressionKind.Unknown,
    };
}

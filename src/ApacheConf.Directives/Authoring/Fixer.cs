using System.Text.RegularExpressions;
using ApacheConf.Catalog;
using ApacheConf.Directives.Linting;
using ApacheConf.Directives.Requests;
using ApacheConf.Loading;
using ApacheConf.Syntax;

namespace ApacheConf.Directives.Authoring;

/// <summary>Finds the edits that answer a diagnostic.</summary>
/// <param name="cursor">Where the diagnostic starts.</param>
internal sealed partial class Fixer(Cursor cursor)
{
    private const int MaxSuspects = 8;

    private readonly WrittenLine _line = cursor.Line;

    [GeneratedRegex(@"(?<=[\[,])\w+(?=[\],])")]
    private static partial Regex Flag { get; }

    public IEnumerable<QuickFix> FixesFor(Diagnostic diagnostic) => diagnostic switch
    {
        { Rule: { } rule } => [Ignore(rule)],
        { Code: DiagnosticCodes.UnknownDirective } when _line.TakesArguments => RespellName(),
        { Code: DiagnosticCodes.MismatchedClosingTag } when _line is { Kind: LineKind.Close, Partner: null, Section: { } open } =>
            [Replace(open.Name, [(_line, _line.Words[0].Inner)])],
        { Code: DiagnosticCodes.UndefinedVariable } => Respell(NameKind.Variable),
        { Code: DiagnosticCodes.UndefinedMacro } => Respell(NameKind.Macro),
        { Code: DiagnosticCodes.BadValue or DiagnosticCodes.WrongArgumentCount } => Suspects().SelectMany(Respell).Take(1),
        _ => [],
    };

    private static QuickFix Replace(string text, IEnumerable<(WrittenLine Line, Extent Extent)> places) =>
        new($"Change to {text}", [.. places.Select(place => new TextEdit(place.Line.RangeOf(place.Extent), text))]);

    private QuickFix Ignore(string rule)
    {
        int number = _line.RangeOf(new Extent(0, 0)).Line;
        ReadOnlySpan<byte> text = _line.File.Source.Text.Span;
        string lineEnd = _line.File.Source.Form.EndsLinesWithCr ? "\r" : text.IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n";
        string comment = _line.Text[.._line.Content.Start] + IgnoreComments.For(rule) + lineEnd;
        return new QuickFix($"Ignore {rule} here", new TextEdit(new SourceRange(_line.File.Source.HostPath, number, 1, number, 1), comment));
    }

    // This is the name that the diagnostic suggests. A section's closing tag changes with it.
    private IEnumerable<QuickFix> RespellName()
    {
        IEnumerable<string> known = _line.Config.Options.Catalog.Where(found => found.RemovedIn is null).Select(found => found.ToString());
        if (Spelling.Nearest(_line.Key, known) is { } nearest && nearest.StartsWith('<') == (_line.Kind == LineKind.Open))
        {
            WrittenLine[] lines = _line.Partner is { } close ? [_line, close] : [_line];
            yield return Replace(nearest.Trim('<', '>'), lines.Select(line => (line, line.Words[0].Inner)));
        }
    }

    private IEnumerable<QuickFix> Respell(NameKind kind) =>
        Mention.In(_line).FirstOrDefault(mention => mention.Kind == kind && mention.Extent.End >= cursor.Offset) is { } name ? Respell(name.Extent) : [];

    // The argument at fault, or each of the first few where the diagnostic is about the whole line. Flags are words of their own.
    private IEnumerable<Extent> Suspects() =>
        from word in cursor.WordIndex == 0 ? _line.Words.Skip(1).Take(MaxSuspects) : _line.Words.Skip(cursor.WordIndex).Take(1)
        let flags = word.Value.StartsWith('[') ? Flag.Matches(_line.Text[word.Inner.Start..word.Inner.End]) : null
        from extent in flags?.Take(MaxSuspects).Select(flag => new Extent(flag.Index, flag.Index + flag.Length).Shift(word.Inner.Start)) ?? [word.Inner]
        select extent;

    // What could be completed there says which words are right, and where one starts: after the sign of -Indexs.
    private IEnumerable<QuickFix> Respell(Extent word)
    {
        Completion[] offers = [.. new Completer(cursor with { Offset = word.End }).Complete().Where(offer => offer.Kind is not (CompletionKind.File or CompletionKind.Folder))];
        if (offers is not [{ Edit.Range: var range }, ..])
        {
            yield break;
        }

        Extent typed = word with { Start = _line.OffsetAt(range.Line, range.Column) };
        string text = _line.Text[typed.Start..typed.End];
        if (Spelling.Nearest(text, offers.Select(offer => offer.Label)) is { } nearest && Spelling.Distance(text, nearest) is > 0 and var changes && changes < text.Length)
        {
            yield return Replace(nearest, [(_line, typed)]);
        }
    }
}

using System.Text;
using ApacheConf.Loading;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>
/// Works out the new white space of one file, and changes nothing until <see cref="Apply"/>. It touches only what httpd
/// trims: the start and the end of a logical line. So a continuation keeps its indentation, which is part of the value.
/// </summary>
internal sealed class Formatter
{
    // httpd refuses a line of 8,192 bytes in an .htaccess file, and counts its indentation.
    private const int MaxIndentedLine = 8000;

    private readonly EditedFile _file;
    private readonly LoadOptions _options;
    private readonly EditedLine[] _lines;
    private readonly IReadOnlyList<NestedLine> _nested;

    // Null for a line that goes.
    private readonly LineContent?[] _formatted;

    /// <exception cref="ApacheConfException">The file cannot be formatted.</exception>
    public Formatter(EditedFile file, LoadOptions options)
    {
        (_file, _options) = (file, options);
        _lines = [.. file.Ends.Next.Through(file.Ends).SkipLast(1)];
        LineNesting nesting = new(_lines.Select(line => line.Typed), options);
        _nested = nesting.Lines;
        if (nesting.Unbalanced is { } fault)
        {
            throw Refusal((fault.Close ?? fault.Open)!.Number, ProblemOf(fault));
        }

        FormatStyle style = FormatStyle.Of(file, Steps(), options);
        _formatted = [.. _nested.Select(line => RepeatsEmptyLine(line) ? (LineContent?)null : Format(line, style))];
        RequireSameReading();
    }

    public void Apply()
    {
        foreach ((EditedLine line, LineContent? content) in _lines.Zip(_formatted))
        {
            if (content is null)
            {
                EditedFile.Remove(line);
            }
            else if (!content.Value.Equals(line.Content))
            {
                line.Content = content.Value;
            }
        }
    }

    private Problem ProblemOf(LineNesting.Imbalance fault) => fault switch
    {
        ({ } open, { } close) => Problems.MismatchedClose(close.Name, open.Name, _file.Locate(_lines[open.Number])),
        (null, { } close) => Problems.StrayClose(close.Name),
        _ => Problems.Unclosed(fault.Open!.Name),
    };

    private ApacheConfException Refusal(int number, Problem problem) => new([new Diagnostic(problem, _file.Locate(_lines[number]))]);

    private IEnumerable<string> Steps() =>
        from line in _nested
        where line is { Kind: not (LineKind.Empty or LineKind.Foreign), Section: not null }
        let own = _lines[line.Number].Content.Indent
        let outer = _lines[line.Section!.Number].Content.Indent
        where own.StartsWith(outer, StringComparison.Ordinal)
        select own[outer.Length..];

    private bool RepeatsEmptyLine(NestedLine line) => line.Number > 0 && IsBlank(line) && IsBlank(_nested[line.Number - 1]);

    // A form feed, or a lone backslash, is nothing to httpd but may be something to the author.
    private bool IsBlank(NestedLine line) =>
        line.Kind == LineKind.Empty && _lines[line.Number].Content is var content && content.Indent.Length == content.TextEnd;

    private LineContent Format(NestedLine line, FormatStyle style)
    {
        LineContent content = _lines[line.Number].Content;
        if (line.Kind == LineKind.Foreign || (line.Kind == LineKind.Empty && !IsBlank(line)))
        {
            return content;
        }

        content = style.TrimsLines && MayTrim(line, content) ? Trimmed(content) : content;
        bool fits = line.Typed.Length + (line.Depth * style.Step.Length) <= MaxIndentedLine;
        if (line.Kind == LineKind.Empty || !fits)
        {
            return content;
        }

        string indent = string.Concat(Enumerable.Repeat(style.Step, line.Depth));
        return indent == content.Indent ? content : content.With([new Splice(new Extent(0, content.Indent.Length), indent)], _file.Source.Form);
    }

    // A blank keeps a backslash from continuing the line, and a CR from joining the line end. In Shift-JIS, the last
    // byte of a letter may be a backslash too.
    private static bool MayTrim(NestedLine line, LineContent content) =>
        !line.Typed.Span.EndsWith((byte)'\\')
        && !content.Stored.Span.TrimEnd(Scan.Whitespace).EndsWith((byte)'\\')
        && !content.Text.Span[..content.TextEnd].TrimEnd(" \t"u8).EndsWith((byte)'\r');

    private LineContent Trimmed(LineContent content)
    {
        Extent blanks = new(content.Text.Span[..content.TextEnd].TrimEnd(" \t"u8).Length, content.TextEnd);
        return blanks.IsEmpty ? content : content.With([new Splice(blanks, "")], _file.Source.Form);
    }

    // mod_macro reads a macro's lines twice. One that then ends in a backslash takes in the line after the Use, untrimmed.
    private void RequireSameReading()
    {
        if (!_nested.Any(line => line.Role == Role.Use))
        {
            return;
        }

        NodeTable before = Read(_lines.Select(line => line.Content));
        NodeTable after = Read(_formatted.OfType<LineContent>());
        for (int row = Node.Root + 1; row < before.Count; row++)
        {
            if (row >= after.Count || !before.Text(row).Span.SequenceEqual(after.Text(row).Span))
            {
                throw new ApacheConfException([before.Diagnose(Problems.BlanksAreRead(), row)]);
            }
        }
    }

    private NodeTable Read(IEnumerable<LineContent> lines)
    {
        LoadOptions alone = new()
        {
            FileSystem = _options.FileSystem,
            SysRoot = _options.SysRoot,
            ServerVersion = _options.ServerVersion,
            Limits = _options.Limits,
            TextName = _file.Path,
            FollowIncludes = false,
            AssumeAllModules = true,
        };
        string text = string.Concat(lines.Select(line => Encoding.UTF8.GetString(line.Text.Span)));
        return Loader.FromText(Encoding.UTF8.GetBytes(text), alone).Written.Nodes;
    }
}

using System.Text;
using ApacheConf.Editing;

namespace ApacheConf.Directives.Values;

/// <summary>Configuration text that is on its way from one place to another. It has LF for line ends, and none at its end.</summary>
internal static class NestedText
{
    /// <summary>Puts lines into a section, one tab deeper.</summary>
    public static string Section(string header, string body) =>
        $"<{header}>\n{ChangeLines(body.TrimStart('\n'), line => "\t" + line)}\n</{header.Cut(' ').Before}>";

    /// <summary>Changes each line that is neither empty nor the continuation of another.</summary>
    public static string ChangeLines(string text, Func<string, string> change)
    {
        string[] lines = text.Split('\n');
        return string.Join('\n', lines.Select((line, i) => line == "" || (i > 0 && lines[i - 1].EndsWith('\\')) ? line : change(line)));
    }

    /// <summary>The comments and blank lines above a directive, each with its line end and without its indentation.</summary>
    public static string Above(Directive directive) => string.Concat(Editor.Of(directive.View.Owner).LinesAbove(directive.Source)
        .Select(line => Encoding.UTF8.GetString(line.Content.Text.Span).Trim().ReplaceLineEndings("\n") + "\n"));

    /// <summary>A line or a section as it is typed, without its indentation and its comments.</summary>
    public static string Of(Directive directive)
    {
        if (directive.IsMadeByMacro || (directive.IsSection && directive.Descendants().Any(line => line.IsMadeByMacro)))
        {
            return directive.ToString();
        }

        string[] lines = directive.GetText().ReplaceLineEndings("\n").TrimEnd().Split('\n');
        int start = Enumerable.Range(0, lines.Length).First(i => !lines[i].TrimStart().StartsWith('#') && (i == 0 || !lines[i - 1].EndsWith('\\')));
        string indent = lines[start][..^lines[start].TrimStart().Length];
        return ChangeLines(string.Join('\n', lines[start..]), line => line.Begins(indent) ? line[indent.Length..] : line.TrimStart());
    }
}

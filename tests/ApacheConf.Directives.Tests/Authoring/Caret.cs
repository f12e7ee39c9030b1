namespace ApacheConf.Directives.Tests;

/// <summary>A text in an editor, with ‸ for the cursor. It is sites/a.conf of a small server.</summary>
internal sealed class Caret
{
    public const string Site = "/etc/httpd/sites/a.conf";

    private const string Server = """
        LoadModule authz_core_module modules/mod_authz_core.so
        LoadModule authz_host_module modules/mod_authz_host.so
        LoadModule access_compat_module modules/mod_access_compat.so
        LoadModule rewrite_module modules/mod_rewrite.so
        LoadModule macro_module modules/mod_macro.so
        LoadModule headers_module modules/mod_headers.so
        Define WEB /srv/www
        LogFormat "%h" short
        Include sites/*.conf

        """;

    /// <param name="marked">The text.</param>
    /// <param name="path">Its file.</param>
    /// <param name="others">Further files, as for <see cref="Samples.Mock"/>.</param>
    public Caret(string marked, string path = Site, params string[] others)
    {
        string before = marked.Split('‸')[0];
        (Text, Line, Column) = (marked.Replace("‸", ""), before.Count('\n') + 1, before.Length - before.LastIndexOf('\n'));
        Document = ConfigDocument.Open(path, new LoadOptions { FileSystem = Mock(Server, [Site, "", path, Text, .. others]) });
    }

    public string Text { get; }

    public int Line { get; }

    public int Column { get; }

    public ConfigDocument Document { get; }

    public IEnumerable<string> Offers => Document.Complete(Line, Column).Select(offer => offer.Label);

    public string Description => Document.Describe(Line, Column);

    public static string Places(IEnumerable<SourceRange> ranges) =>
        string.Join(' ', ranges.Select(range => $"{Path.GetFileName(range.TargetPath)}:{range.Line}:{range.Column}"));

    public string TextOf(SourceRange range) => Text[OffsetOf(range.Line, range.Column)..OffsetOf(range.EndLine, range.EndColumn)];

    public string After(IEnumerable<TextEdit> edits) => edits.Reverse().Aggregate(Text, (text, edit) =>
        text[..OffsetOf(edit.Range.Line, edit.Range.Column)] + edit.NewText + text[OffsetOf(edit.Range.EndLine, edit.Range.EndColumn)..]);

    private int OffsetOf(int line, int column) => Text.Split('\n').Take(line - 1).Sum(above => above.Length + 1) + column - 1;
}

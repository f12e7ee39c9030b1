using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>An <c>ErrorDocument</c>.</summary>
/// <param name="Source">The directive.</param>
/// <param name="Code">The status that it is for.</param>
/// <param name="Target">A URL path or a URL; null for a message, and for <c>default</c>.</param>
internal sealed record ErrorDocument(Directive Source, int Code, StringExpression? Target)
{
    public static ErrorDocument? Parse(Line line)
    {
        int code = Numbers.Leading(line[0]);
        if (!Status.IsKnown(code))
        {
            line.Refuse($"'{Problem.Brief(line[0])}' is not a status code that httpd knows", 0);
            return null;
        }

        ByteString text = line.Bytes(1);
        bool isUrl = Urls.IsUrl(text) && !text.Contains(' ');
        bool isPath = text.StartsWith('/') && !text.Contains(' ');
        if (isUrl && code == Status.Unauthorized)
        {
            // httpd ignores the line, since a client that is sent away would never be asked to log in.
            return null;
        }

        StringExpression target = line.Template(text, 1);
        return new ErrorDocument(line.Directive, code, isUrl || isPath ? target : null);
    }
}

using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using Pidgin;
using static Pidgin.Parser;

namespace ApacheConf.Directives.Modules.Headers;

/// <summary>The value of a <c>Header</c>: text with <c>%</c> formats, or an expression.</summary>
internal sealed class HeaderValue
{
    private const int FirstWithExpressions = 10;
    private const string Letters = "Dtlibes";

    private static readonly Parser<char, char> Escape =
        Char('\\').Then(OneOf(
            Char('\\'),
            Char('r').ThenReturn('\r'),
            Char('n').ThenReturn('\n'),
            Char('t').ThenReturn('\t'),
            Parser<char>.Return('\\')));

    private static readonly Parser<char, Part> PlainText =
        Escape.Or(AnyCharExcept('%')).AtLeastOnceString().Select(text => new Part(null, ByteString.FromLatin1(text)));

    private static readonly Parser<char, Part> PercentSign =
        Char('%').IgnoreResult().Or(Parser<char>.End).ThenReturn(new Part(null, "%"));

    private static readonly Parser<char, string> Argument =
        Char('{').Then(AnyCharExcept('}').ManyString()).Before(Char('}').SkipMany()).Or(Parser<char>.Return(""));

    private static readonly Parser<char, Part> Format =
        Char('%').Then(PercentSign.Or(
            Map((argument, letter) => new Part(letter, ByteString.FromLatin1(argument)), Argument, Parser<char>.Any.Or(Parser<char>.Return('{')))));

    private static readonly Parser<char, IEnumerable<Part>> Whole = Format.Or(PlainText).Many();

    private readonly Part[] _parts = [];

    public HeaderValue(Line line, int index)
    {
        Text = line.Bytes(index);

        // An older httpd takes expr= for text, and so refuses it only for the % of a variable.
        if (Text.Begins("expr=") && (line.Server.Release >= FirstWithExpressions || Text.Contains('%')))
        {
            line.NeedsRelease(FirstWithExpressions, "with a value of expr=", index);
            Expression = line.Template(Text["expr=".Length..], index);
            return;
        }

        _parts = Text.AsSpan().ContainsAny('%', '\\') ? [.. Whole.ParseOrThrow(Text.Latin1)] : [new Part(null, Text)];
        if (Array.Find(_parts, part => part.Letter is { } letter && !Letters.Contains(letter)) is { } unknown)
        {
            line.Refuse($"%{unknown.Letter} is no format of mod_headers; write %% for a percent sign", index);
        }
    }

    public ByteString Text { get; }

    public StringExpression? Expression { get; }

    public ByteString Expand(Request request, Directive source)
    {
        if (Expression is not null)
        {
            return request.Expand(source, Expression) ?? "";
        }

        request.Uses(source, Text);
        return request.Exchange.Bounded(source, ByteString.Concat(_parts.Select(part => ValueOf(request, source, part))));
    }

    private static ByteString ValueOf(Request request, Directive source, Part part)
    {
        switch (part.Letter)
        {
            case null:
                return part.Text;
            case 'e':
                return request.Environment[part.Text.ToString()]?.Replace('\r', ' ').Replace('\n', ' ') ?? "(null)";
            case 's':
                return ServerVariables.Ssl(request, source, part.Text.ToString()) is { Length: > 0 } value ? value : "(null)";
            case 't':
                return "t=" + Numbers.Text((request.Exchange.Time - DateTimeOffset.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond);
            default:
                request.Doubt(source, UndecidedCodes.Machine, $"Only the running server knows %{part.Letter}.");
                return "";
        }
    }

    /// <summary>A format's letter and its argument, or plain text with no letter.</summary>
    private sealed record Part(char? Letter, ByteString Text);
}

using System.Globalization;
using System.Net;
using System.Text;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>A <c>&lt;Request&gt;</c> block, while its lines are read.</summary>
internal sealed class RequestBlock
{
    private static readonly LineRule[] Rules =
    [
        new("Header", "NAME VALUE", 2, 2, Repeats: true, (block, words) => block._headers.Add(block.HeaderIn(words))),
        new("Client", "IP", 1, 1, Repeats: false, (block, words) => block.ReadClient(words[1])),
        new("LocalAddress", "IP", 1, 1, Repeats: false, (block, words) => block.ReadLocalAddress(words[1])),
        new("User", "NAME", 1, 1, Repeats: false, (block, words) => block.ReadUser(words[1])),
        new("Time", "ISO-8601", 1, 1, Repeats: false, (block, words) => block.ReadTime(words[1])),
        new("Reply", "STATUS", 1, 1, Repeats: false, (block, words) => block.ReadReply(words[1])),
        new("ReplyHeader", "NAME VALUE", 2, 2, Repeats: true, (block, words) => block.ReadReplyHeader(words)),
        new("Expect", "STATUS [TARGET]", 0, int.MaxValue, Repeats: false, (block, words) => block.ReadExpect(words)),
        .. Enum.GetValues<ValueKind>().SelectMany(kind => new LineRule[]
        {
            new($"Expect{kind}", "NAME [VALUE]", 1, 2, Repeats: true, (block, words) => block.ExpectValue(kind, words, isWanted: true)),
            new($"ExpectNo{kind}", "NAME", 1, 1, Repeats: true, (block, words) => block.ExpectValue(kind, words, isWanted: false)),
        }),
    ];

    private readonly TestSource _source;
    private readonly TestLine _opening;
    private readonly List<string> _seen = [];
    private readonly List<KeyValuePair<string, string>> _headers = [];
    private readonly List<ValueExpectation> _expectedHeaders = [];
    private readonly TestUrl? _named;
    private SimulatedRequest _details = new("/");
    private Expectation _expected = new(null, null, []);
    private AnswerSlot? _slot;
    private TestLine? _lastLine;

    public RequestBlock(TestSource source, TestLine opening)
    {
        (_source, _opening) = (source, opening);
        Field[] words = opening.Words;
        if (opening.LacksBracket || words.Length is not (2 or 3))
        {
            source.Report(Tag, TestProblems.WrongWords("<Request [METHOD] URL>"));
        }
        else if (words.Length == 3 && !HeaderSyntax.IsToken(words[1].Text))
        {
            source.Report(words[1], TestProblems.NotA(words[1].Text, "an HTTP method"));
        }
        else
        {
            _named = source.RequestFor(words[^1]);
        }
    }

    public Field Tag => _opening.Words[0];

    private SimulatedReply Reply => _details.Reply ?? SimulatedReply.Default;

    public static bool Takes(string name) => RuleFor(name) is not null;

    public void Add(TestLine line)
    {
        Field name = line.Words[0];
        int count = line.Words.Length - 1;
        _lastLine = line;
        if (RuleFor(name.Text) is not { } rule)
        {
            _source.Report(name, TestProblems.UnknownInBlock(name.Text, Rules.Select(known => known.Name)));
        }
        else if (count < rule.Min || count > rule.Max)
        {
            _source.Report(name, TestProblems.WrongWords($"{rule.Name} {rule.Form}"));
        }
        else if (!rule.Repeats && _seen.Contains(rule.Name))
        {
            _source.Report(name, TestProblems.Repeated(rule.Name));
        }
        else
        {
            _seen.Add(rule.Name);
            rule.Read(this, line.Words);
        }
    }

    /// <summary>The test; null where the opening tag could not be read.</summary>
    public RequestTest? Close(TestLine closing)
    {
        if (closing.LacksBracket || closing.Words.Length > 1)
        {
            _source.Report(closing.Words[0], TestProblems.NotA("</Request", "a closing tag. Write </Request>"));
        }

        if (_named is not { } url)
        {
            return null;
        }

        bool namesMethod = _opening.Words.Length == 3;
        string method = namesMethod ? _source.Shared(_opening.Words[1].Text) : url.Request.Method;
        SimulatedRequest request = _details with { Url = url.Request.Url, Method = method, Headers = _headers.ToArray() };
        Expectation expected = _expected with { Headers = _expectedHeaders.ToArray() };
        return new RequestTest(_source.Locate(Tag.Extent.Start), url with { Request = request }, expected, _slot ?? SlotAbove(closing))
        {
            NamesMethod = namesMethod,
        };
    }

    private static LineRule? RuleFor(string name) => Array.Find(Rules, rule => name.Is(rule.Name));

    private NewLineSlot SlotAbove(TestLine closing)
    {
        string indent = _lastLine is { } last ? IndentOf(last) : IndentOf(_opening) + "    ";
        string lineEnd = _source.Text.Text.Span[..closing.Start].EndsWith("\r\n"u8) ? "\r\n" : "\n";
        return new NewLineSlot(closing.Start, indent, lineEnd);
    }

    private string IndentOf(TestLine line)
    {
        ReadOnlySpan<byte> text = _source.Text.Text.Span[line.Start..];
        return Encoding.UTF8.GetString(text[..text.IndexOfAnyExcept(" \t"u8)]);
    }

    private KeyValuePair<string, string> HeaderIn(Field[] words)
    {
        if (!HeaderSyntax.IsValue(words[2].Text))
        {
            _source.Report(words[2], TestProblems.NotA(words[2].Text, "a header's value: it has a control character"));
        }

        return new(_source.Shared(HeaderNameIn(words[1])), _source.Shared(words[2].Text));
    }

    private void ReadReply(Field word)
    {
        if (TestLineReader.StatusIn(word.Text) is { } status && SimulatedReply.MayHave(status))
        {
            _details = _details with { Reply = Reply with { Status = status } };
        }
        else
        {
            _source.Report(word, TestProblems.NotA(word.Text, "a reply's status: 101, or 200 to 599"));
        }
    }

    private void ReadReplyHeader(Field[] words) => _details = _details with { Reply = Reply with { Headers = [.. Reply.Headers, HeaderIn(words)] } };

    private void ReadClient(Field word) => _details = _details with { Client = AddressIn(word) };

    private void ReadLocalAddress(Field word) => _details = _details with { LocalAddress = AddressIn(word) };

    private void ReadUser(Field word) => _details = _details with { User = word.Text };

    private void ReadTime(Field word)
    {
        bool isIso = word.Text is [_, _, _, _, '-', ..];
        if (isIso && DateTimeOffset.TryParse(word.Text, CultureInfo.InvariantCulture, out DateTimeOffset time))
        {
            _details = _details with { Time = time };
        }
        else
        {
            _source.Report(word, TestProblems.NotA(word.Text, "a time such as 2030-01-31T23:30"));
        }
    }

    private void ReadExpect(Field[] words)
    {
        _expected = TestLineReader.ReadAnswer(_source, words, "Expect STATUS [TARGET]") ?? _expected;
        _slot = new WordSlot(_lastLine!.Value.Start);
    }

    private void ExpectValue(ValueKind kind, Field[] words, bool isWanted)
    {
        string name = kind == ValueKind.Variable ? words[1].Text : HeaderNameIn(words[1]);
        _expectedHeaders.Add(new(kind, name, isWanted, words.Length > 2 ? words[2].Text : null, words));
    }

    private string HeaderNameIn(Field word)
    {
        string name = word.Text.EndsWith(':') ? word.Text[..^1] : word.Text;
        if (!HeaderSyntax.IsToken(name))
        {
            _source.Report(word, TestProblems.NotA(word.Text, "a header's name"));
        }

        return name;
    }

    // .NET would also take "10.1" for an address.
    private IPAddress? AddressIn(Field word)
    {
        bool isWhole = word.Text.Contains(':') || word.Text.AsSpan().Count('.') == 3;
        if (isWhole && IPAddress.TryParse(word.Text, out IPAddress? address))
        {
            return address;
        }

        _source.Report(word, TestProblems.NotA(word.Text, "an IP address"));
        return null;
    }

    private sealed record LineRule(
        string Name,
        string Form,
        int Min,
        int Max,
        bool Repeats,
        Action<RequestBlock, Field[]> Read);
}

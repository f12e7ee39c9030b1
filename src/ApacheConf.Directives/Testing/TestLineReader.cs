using ApacheConf.Directives.Values;
using ApacheConf.Syntax;

namespace ApacheConf.Directives.Testing;

/// <summary>Reads a test file in Apache's syntax: one-line tests, and <c>&lt;Request&gt;</c> blocks.</summary>
internal sealed class TestLineReader(TestSource source)
{
    private readonly List<RequestTest> _tests = [];
    private RequestBlock? _block;

    /// <summary>Reads the status and target that follow a line's first word; null, with an error, where it cannot.</summary>
    public static Expectation? ReadAnswer(TestSource source, Field[] words, string form)
    {
        int remark = Array.FindIndex(words, word => word is { Quote: '\0', Text: ['#', ..] });
        if (remark > 0)
        {
            source.Report(words[remark], TestProblems.Remark());
            return null;
        }

        int? status = words.Length > 1 ? StatusIn(words[1].Text) : null;
        if (words.Length > 1 && status is null)
        {
            source.Report(words[1], TestProblems.NotAStatus(words[1].Text));
            return null;
        }

        if (words.Length > 3)
        {
            source.Report(words[3], TestProblems.WrongWords(form));
            return null;
        }

        return new Expectation(status, words is [_, _, { IsEmpty: false } target] ? target.Text : null, []);
    }

    public static int? StatusIn(ReadOnlySpan<char> text) =>
        text is [>= '1' and <= '5', >= '0' and <= '9', >= '0' and <= '9'] ? Numbers.Leading(text) : null;

    public List<RequestTest> Read()
    {
        foreach (TestLine line in TestLines.Of(source.Text))
        {
            if (line.Words[^1].IsUnclosed)
            {
                source.Report(line.Words[^1], TestProblems.UnclosedQuote());
            }

            if (line.Kind != TagKind.Directive)
            {
                ReadTag(line);
            }
            else if (_block is not null)
            {
                _block.Add(line);
            }
            else
            {
                ReadOneLine(line);
            }
        }

        RequireNoOpenBlock();
        return _tests;
    }

    private void ReadOneLine(TestLine line)
    {
        Field[] words = line.Words;
        if (!words[0].Text.StartsWith('/') && RequestBlock.Takes(words[0].Text))
        {
            source.Report(words[0], TestProblems.OutsideBlock(words[0].Text));
        }
        else if (source.RequestFor(words[0]) is { } request
            && ReadAnswer(source, words, "URL STATUS [TARGET]") is { } expected)
        {
            _tests.Add(new RequestTest(source.Locate(words[0].Extent.Start), request, expected, new WordSlot(line.Start)));
        }
    }

    private void ReadTag(TestLine line)
    {
        Field name = line.Words[0];
        if (!name.Text.Is("Request"))
        {
            source.Report(name, TestProblems.UnknownSection(name.Text));
        }
        else if (line.Kind == TagKind.Open)
        {
            RequireNoOpenBlock();
            _block = new RequestBlock(source, line);
        }
        else if (_block is null)
        {
            source.Report(name, Problems.StrayClose(name.Text));
        }
        else
        {
            if (_block.Close(line) is { } test)
            {
                _tests.Add(test);
            }

            _block = null;
        }
    }

    private void RequireNoOpenBlock()
    {
        if (_block is not null)
        {
            source.Report(_block.Tag, Problems.Unclosed("Request"));
        }
    }
}

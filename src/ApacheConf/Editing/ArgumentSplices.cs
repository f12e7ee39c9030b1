using System.Text;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Works out the smallest changes that give a line other arguments.</summary>
internal sealed class ArgumentSplices
{
    private readonly Directive _directive;
    private readonly WordGrammar _grammar;
    private readonly ReadOnlyMemory<byte> _line;
    private readonly Word[] _words;
    private readonly string[] _spellings;
    private readonly Meaning[] _meanings;
    private readonly Func<string, bool> _wouldSplit;
    private readonly int _nameEnd;

    /// <param name="directive">The directive.</param>
    /// <param name="expand">Gives the arguments that one typed word becomes when its variables are expanded.</param>
    /// <param name="wouldSplit">Says whether a value's variables need quotes.</param>
    public ArgumentSplices(Directive directive, Func<string, string[]> expand, Func<string, bool> wouldSplit)
    {
        NodeTable nodes = directive.View.Nodes;
        _directive = directive;
        _wouldSplit = wouldSplit;
        _grammar = nodes.NameOf(directive.Index).Words;
        _line = nodes.TypedText(directive.Index);
        _words = nodes.SplitArguments(directive.Index, _line.Span);
        _spellings = Array.ConvertAll(_words, word => Encoding.UTF8.GetString(word.Whole.In(_line.Span)));
        _meanings = FindMeanings(expand);
        _nameEnd = WordGrammar.Standard.First(_line.Span).Whole.End;
        if (directive.IsSection && _words.Length == 0 && _line.Span[_nameEnd - 1] == '>')
        {
            _nameEnd--;
        }
    }

    private Extent AllWords => new(_nameEnd, EndOf(_words.Length - 1));

    /// <summary>The splices, in order; none where the line already says this.</summary>
    public List<Splice> To(string[] arguments)
    {
        arguments = WithRemark(arguments);
        if (arguments.SequenceEqual(_directive.Arguments) || arguments.SequenceEqual(_directive.OriginalArguments))
        {
            return [];
        }

        // With no space before it, the ># of <S a># would be part of the name.
        if (arguments.Length == 0 && _line.Span[AllWords.End..] is [(byte)'>', > (byte)' ', ..])
        {
            return [new Splice(AllWords, " ")];
        }

        List<string> wanted = Spell(arguments);
        List<Splice> splices = WordByWord(wanted);

        // Words that touched, as in "a"b, could run together now. Then each gets a space of its own.
        return ReadsAs(splices, wanted) ? splices : [new Splice(AllWords, Joined(wanted))];
    }

    private static string Joined(IEnumerable<string> spellings) =>
        string.Concat(spellings.Select(spelling => " " + spelling));

    private static int SharedStart(IEnumerable<string> one, IEnumerable<string> other) =>
        one.Zip(other).TakeWhile(pair => pair.First == pair.Second).Count();

    private int EndOf(int word) => word < 0 ? _nameEnd : _words[word].Whole.End;

    private Meaning[] FindMeanings(Func<string, string[]> expand)
    {
        string[][] expanded = Array.ConvertAll(_spellings, spelling => expand(spelling));
        string[] resolved = [.. _directive.Arguments];
        bool isAligned = expanded.Sum(words => words.Length) == resolved.Length;
        Meaning[] meanings = new Meaning[_words.Length];
        int position = 0;
        for (int i = 0; i < _words.Length; i++)
        {
            int end = position + expanded[i].Length;
            string[] typed = [_words[i].Text(_line.Span)];
            meanings[i] = new Meaning(typed, expanded[i], isAligned ? resolved[position..end] : []);
            position = end;
        }

        return meanings;
    }

    // httpd reads no further than a flag's value or a rewrite line's flags, so a "# remark" there is a comment, and
    // stays.
    private string[] WithRemark(string[] arguments)
    {
        int read = arguments.Length;
        bool isAllThatIsRead = _grammar == WordGrammar.Rewrite
            ? read == 3
            : read == 1 && _directive.Definition?.Arity == Arity.Flag;
        bool hasRemark = isAllThatIsRead && _spellings.ElementAtOrDefault(read) is ['#', ..];
        return hasRemark ? [.. arguments, .. _directive.OriginalArguments.Skip(read)] : arguments;
    }

    private List<Splice> WordByWord(List<string> wanted)
    {
        int head = SharedStart(_spellings, wanted);
        int tail = SharedStart(_spellings.Skip(head).Reverse(), wanted.Skip(head).Reverse());
        int paired = Math.Min(_spellings.Length, wanted.Count) - tail;
        List<Splice> splices = [];
        for (int i = head; i < paired; i++)
        {
            if (_spellings[i] != wanted[i])
            {
                splices.Add(new Splice(_words[i].Whole, wanted[i]));
            }
        }

        Extent unpaired = new(EndOf(paired - 1), EndOf(_words.Length - tail - 1));
        splices.Add(new Splice(unpaired, Joined(wanted[paired..^tail])));
        return splices;
    }

    private List<string> Spell(string[] arguments)
    {
        List<string> wanted = [];
        int expected = 0;
        for (int i = 0; i < arguments.Length;)
        {
            if (FindWordFor(arguments, i, expected) is { } kept)
            {
                wanted.Add(_spellings[kept.Word]);
                i += kept.Arguments;
                expected = kept.Word + 1;
                continue;
            }

            bool replacesOneForOne = wanted.Count < _words.Length && arguments.Length == _words.Length;
            char quote = replacesOneForOne ? (char)_words[wanted.Count].Quote : '\0';
            quote = quote == '\0' && _wouldSplit(arguments[i]) ? '"' : quote;
            wanted.Add(NewLines.Spell(arguments[i], _grammar, _directive.IsSection, quote));
            i++;
            expected++;
        }

        return wanted;
    }

    // A typed word that stands for the arguments from index on. The one after the last that was kept is tried first.
    private Kept? FindWordFor(string[] arguments, int index, int expected)
    {
        for (int step = 0; step < _words.Length; step++)
        {
            int word = (expected + step) % _words.Length;
            (string[] typed, string[] expanded, string[] resolved) = _meanings[word];

            // A resolved path means that only while it stays a path.
            string[][] meanings = IsPathAt(index, arguments) ? [typed, expanded, resolved] : [typed, expanded];
            string[]? match = Array.Find(meanings, words => words is not [] && ComesNext(words));
            if (match is not null && CanStandAnywhere(word))
            {
                return new Kept(word, match.Length);
            }
        }

        return null;

        bool ComesNext(string[] words) => arguments.AsSpan(index).StartsWith(words);
    }

    private bool IsPathAt(int index, string[] arguments) =>
        _directive.Definition?.PathArguments is { } range
        && index >= range.Start.GetOffset(arguments.Length)
        && index < range.End.GetOffset(arguments.Length);

    // An unclosed quote would swallow what follows, a final backslash could continue the line, and a final space could
    // be trimmed.
    private bool CanStandAnywhere(int word) =>
        _words[word].Quote == 0 ? _spellings[word][^1] is not ('\\' or <= ' ') : !_words[word].IsUnclosed;

    private bool ReadsAs(List<Splice> splices, List<string> wanted)
    {
        List<byte> line = [.. _line.Span];
        foreach ((Extent range, string text) in Enumerable.Reverse(splices))
        {
            line.RemoveRange(range.Start, range.Length);
            line.InsertRange(range.Start, Encoding.UTF8.GetBytes(text));
        }

        byte[] edited = [.. line];
        return _directive.View.Nodes.SplitArguments(_directive.Index, edited)
            .Select(word => Encoding.UTF8.GetString(word.Whole.In(edited)))
            .SequenceEqual(wanted);
    }

    // What a typed word stands for: itself, and what httpd makes of it, which may be several arguments.
    private sealed record Meaning(string[] Typed, string[] Expanded, string[] Resolved);

    private sealed record Kept(int Word, int Arguments);
}

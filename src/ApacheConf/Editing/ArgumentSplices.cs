using System.Text;
using ApacheConf.Syntax;

namespace ApacheConf.Editing;

/// <summary>Works out the smallest changes that give a line other arguments.</summary>
internal sealed class ArgumentSplices
{
    private readonly Directive _directive;
    private readonly WordGrammar _grammar;
    private readonly ReadOnlyMemory<byte> _line;
    private readonly Word[] _words;
    private readonly string[] _spellings;

    // What each typed word stands for: itself, and what httpd makes of it, which may be several arguments.
    private readonly string[][][] _meanings;
    private readonly Func<string, bool> _wouldSplit;
    private readonly int _nameEnd;

    /// <param name="directive">The directive.</param>
    /// <param name="expand">Gives the arguments that one typed word becomes when its variables are expanded.</param>
    /// <param name="wouldSplit">Says whether a value's variables need quotes.</param>
    public ArgumentSplices(Directive directive, Func<string, string[]> expand, Func<string, bool> wouldSplit)
    {
        _wouldSplit = wouldSplit;
        (_directive, _grammar, _line) = (directive, directive.View.Nodes.NameOf(directive.Index).Words, directive.View.Nodes.TypedText(directive.Index));
        _words = directive.View.Nodes.SplitArguments(directive.Index, _line.Span);
        _spellings = Array.ConvertAll(_words, word => Encoding.UTF8.GetString(word.Whole.In(_line.Span)));
        _nameEnd = WordGrammar.Standard.First(_line.Span).Whole.End;
        _nameEnd -= directive.IsSection && _words.Length == 0 && _line.Span[_nameEnd - 1] == '>' ? 1 : 0;

        string[][] expanded = Array.ConvertAll(_spellings, spelling => spelling.Contains("${", StringComparison.Ordinal) ? expand(spelling) : _grammar.Texts(Encoding.UTF8.GetBytes(spelling)));
        bool aligned = expanded.Sum(words => words.Length) == directive.Arguments.Count;
        int position = 0;
        _meanings = [.. _words.Select(string[][] (word, i) =>
            [[word.Text(_line.Span)], expanded[i], aligned ? [.. directive.Arguments.Skip((position += expanded[i].Length) - expanded[i].Length).Take(expanded[i].Length)] : []])];
    }

    /// <summary>The splices, in order; none where the line already says this.</summary>
    public List<Splice> To(string[] arguments)
    {
        // httpd reads no further than a flag's value or a rewrite line's flags, so a "# remark" there works as a comment, and stays.
        int read = _grammar == WordGrammar.Rewrite ? 3 : _directive.Definition?.Arity == Arity.Flag ? 1 : -1;
        if (arguments.Length == read && _spellings.ElementAtOrDefault(read) is ['#', ..])
        {
            arguments = [.. arguments, .. _directive.OriginalArguments.Skip(read)];
        }

        if (arguments.SequenceEqual(_directive.Arguments) || arguments.SequenceEqual(_directive.OriginalArguments))
        {
            return [];
        }

        // With no space before it, the ># of <S a># would be part of the name.
        if (arguments.Length == 0 && _line.Span[EndOf(_words.Length - 1)..] is [(byte)'>', > (byte)' ', ..])
        {
            return [new Splice(new Extent(_nameEnd, EndOf(_words.Length - 1)), " ")];
        }

        List<string> wanted = Spell(arguments);
        int head = _spellings.Zip(wanted).TakeWhile(pair => pair.First == pair.Second).Count();
        int tail = _spellings.Skip(head).Reverse().Zip(wanted.Skip(head).Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        int paired = Math.Min(_spellings.Length, wanted.Count) - tail;
        List<Splice> splices = [.. Enumerable.Range(head, paired - head).Where(i => _spellings[i] != wanted[i]).Select(i => new Splice(_words[i].Whole, wanted[i]))];
        splices.Add(new Splice(new Extent(EndOf(paired - 1), EndOf(_words.Length - tail - 1)), Joined(wanted[paired..^tail])));

        // Words that touched, as in "a"b, could run together now. Then each gets a space of its own.
        return ReadsAs(splices, wanted) ? splices : [new Splice(new Extent(_nameEnd, EndOf(_words.Length - 1)), Joined(wanted))];
    }

    private static string Joined(IEnumerable<string> spellings) => string.Concat(spellings.Select(spelling => " " + spelling));

    private int EndOf(int word) => word < 0 ? _nameEnd : _words[word].Whole.End;

    private List<string> Spell(string[] arguments)
    {
        List<string> wanted = [];
        for (int i = 0, expected = 0; i < arguments.Length;)
        {
            // The word after the last one that was kept is tried first. A resolved path means that only while it stays a path.
            (int word, int count) = Enumerable.Range(expected, _words.Length).Select(position => position % _words.Length)
                .SelectMany(candidate => _meanings[candidate].Take(IsPathAt(i, arguments) ? 3 : 2).Where(meaning => meaning.Length > 0 && arguments.AsSpan(i).StartsWith(meaning))
                    .Select(meaning => (candidate, meaning.Length)))
                .FirstOrDefault(found => CanStandAnywhere(found.candidate));
            char quote = wanted.Count < _words.Length && arguments.Length == _words.Length ? (char)_words[wanted.Count].Quote : '\0';
            wanted.Add(count > 0 ? _spellings[word] : NewLines.Spell(arguments[i], _grammar, _directive.IsSection, quote == '\0' && _wouldSplit(arguments[i]) ? '"' : quote));
            i += Math.Max(1, count);
            expected = count > 0 ? word + 1 : expected + 1;
        }

        return wanted;
    }

    private bool IsPathAt(int index, string[] arguments) =>
        _directive.Definition?.PathArguments is { } range && index >= range.Start.GetOffset(arguments.Length) && index < range.End.GetOffset(arguments.Length);

    // An unclosed quote would swallow what follows, a final backslash could continue the line, and a final space could be trimmed.
    private bool CanStandAnywhere(int word) => _words[word].Quote == 0 ? _spellings[word][^1] is not ('\\' or <= ' ') : !_words[word].IsUnclosed;

    private bool ReadsAs(List<Splice> splices, List<string> wanted)
    {
        List<byte> line = [.. _line.Span];
        foreach ((Extent range, string text) in Enumerable.Reverse(splices))
        {
            line.RemoveRange(range.Start, range.Length);
            line.InsertRange(range.Start, Encoding.UTF8.GetBytes(text));
        }

        byte[] edited = [.. line];
        return _directive.View.Nodes.SplitArguments(_directive.Index, edited).Select(word => Encoding.UTF8.GetString(word.Whole.In(edited))).SequenceEqual(wanted);
    }
}

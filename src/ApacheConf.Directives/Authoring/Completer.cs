using System.Text.RegularExpressions;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Requests;
using ApacheConf.Loading;
using ApacheConf.Syntax;

namespace ApacheConf.Directives.Authoring;

/// <summary>Finds what may be typed at one place.</summary>
internal sealed partial class Completer(Cursor cursor)
{
    private readonly WrittenLine _line = cursor.Line;

    [GeneratedRegex(@"(?<sign>[$%])\{(?<name>[\w.-]*)$", RegexOptions.RightToLeft)]
    private static partial Regex OpenBrace { get; }

    [GeneratedRegex(@"^[\w.-]*[}:]")]
    private static partial Regex RestOfBraces { get; }

    // The word under the cursor, from after its quote or bracket up to the cursor.
    private string Typed => cursor.Word is { } word && word.Inner.Start < cursor.Offset ? _line.Text[word.Inner.Start..cursor.Offset] : "";

    public IEnumerable<Completion> Complete()
    {
        if (_line.Kind is LineKind.Comment or LineKind.Foreign)
        {
            return [];
        }

        if (OpenBrace.Match(_line.Text[..cursor.Offset]) is { Success: true } brace)
        {
            return InBraces(brace.Groups["name"].Length, isOfRequest: brace.Groups["sign"].Value == "%");
        }

        return cursor.WordIndex == 0 ? Names() : _line.TakesArguments ? Arguments() : [];
    }

    private Completion Offer(CompletionKind kind, Term term, int replaced, string suffix = "") =>
        new(kind, term.Name, new TextEdit(_line.RangeOf(new Extent(cursor.Offset - replaced, cursor.Offset)), term.Name + suffix), term.Meaning);

    private IEnumerable<Completion> Offers(CompletionKind kind, IEnumerable<Term> terms, int replaced) =>
        terms.DistinctBy(term => term.Name).Select(term => Offer(kind, term, replaced));

    private IEnumerable<Completion> Names()
    {
        bool isInTag = cursor.Word is { } word && _line.Kind != LineKind.Directive && cursor.Offset >= word.Inner.Start;
        if (isInTag && _line.Kind == LineKind.Close)
        {
            string bracket = _line.Text.AsSpan(cursor.Offset).Contains('>') ? "" : ">";
            return (_line.Partner ?? _line.Section) is { } open ? [Offer(CompletionKind.Section, new Term(open.Name), Typed.Length, bracket)] : [];
        }

        return
            from definition in new AllowedDirectives(cursor).All()
            where definition.IsSection || !isInTag
            let name = definition.IsSection && !isInTag ? $"<{definition.Name}" : definition.Name
            let kind = definition.IsSection ? CompletionKind.Section : CompletionKind.Directive
            select Offer(kind, new Term(name, Usages.Of(definition)?.Purpose ?? DirectiveText.ModulesOf(definition)), Typed.Length);
    }

    private IEnumerable<Completion> InBraces(int typed, bool isOfRequest)
    {
        string brace = RestOfBraces.IsMatch(_line.Text.AsSpan(cursor.Offset)) ? "" : "}";
        IEnumerable<Term> terms = isOfRequest
            ? new ModuleTrial(cursor).KnownRequestVariables()
            : [.. Variables(withValueOnly: true), .. _line.IsOfRewrite ? Defined(NameKind.Map, suffix: ":") : []];
        return terms.DistinctBy(term => term.Name).Select(term => Offer(CompletionKind.Variable, term, typed, term.Name.EndsWith(':') ? "" : brace));
    }

    private IEnumerable<Completion> Arguments()
    {
        int index = cursor.WordIndex - 1;
        if (ModuleTable.Hints.FlagsOf(_line.Key, index) is { } flags)
        {
            int typed = Typed.Length - 1 - Typed.AsSpan().LastIndexOfAny('[', ',');
            bool isAtFlag = Typed.StartsWith('[') && !Typed.AsSpan(Typed.Length - typed).ContainsAny('=', ']');
            return isAtFlag ? Offers(CompletionKind.Keyword, flags, typed) : [];
        }

        if (Typed.Split(Mention.BalancerScheme) is [_, var balancer] && !balancer.Contains('/'))
        {
            return Offers(CompletionKind.Name, Defined(NameKind.Balancer), balancer.Length);
        }

        if (Mention.NamedArgumentOf(_line) is { Defines: false } named && named.Index == index)
        {
            IEnumerable<Term> names = named.Kind == NameKind.Variable ? Variables(withValueOnly: false) : Defined(named.Kind);
            return Offers(CompletionKind.Name, names, Typed.TrimStart('!').Length);
        }

        // A keyword may have a sign, or as in LogLevel a module, before it.
        int keyword = Typed[(Typed.LastIndexOf(':') + 1)..].TrimStart('+', '-', '!').Length;
        return
        [
            .. Offers(CompletionKind.Keyword, new ModuleTrial(cursor).KeywordsAfter([.. _line.Arguments.Take(index)]), keyword),
            .. new PathCompleter(cursor).EntriesFor(Typed)
                .Select(entry => Offer(entry.Kind, new Term(entry.Name), Typed.Length - 1 - Typed.LastIndexOf('/'))),
        ];
    }

    private IEnumerable<Term> Variables(bool withValueOnly)
    {
        Variables atLine = LineVariables.At(_line).First();
        IEnumerable<Term> known =
            from name in atLine.Names.Order(StringComparer.Ordinal)
            let value = atLine.TextOf(name)
            where withValueOnly ? value is not null : atLine.EnvironmentValue(name) is null
            select new Term(name, value is null ? null : Problem.Brief(value));
        IEnumerable<string> parameters = withValueOnly ? _line.Macro?.Arguments.Skip(1) ?? [] : [];
        return parameters.Where(name => name is ['$', '{', _, .., '}']).Select(name => new Term(name[2..^1], "a parameter of this macro")).Concat(known);
    }

    private IEnumerable<Term> Defined(NameKind kind, string suffix = "")
    {
        string sign = kind switch { NameKind.Macro => nameof(Role.Macro), NameKind.Balancer => Mention.BalancerScheme, _ => ModuleTable.Hints.DefinerOf(kind) };
        return new Navigator(_line.File.Files).AllDefinitions(kind, sign).Select(found => new Term(found.Name + suffix, DirectiveText.Shown(found.Line)));
    }
}

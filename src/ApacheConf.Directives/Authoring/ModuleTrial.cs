using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Authoring;

/// <summary>
/// Learns what a directive takes by having its module check made-up lines. For <c>TraceEnable nonsense</c>, the module
/// says that the word is not one of on, off and extended. So an editor offers just what <c>Check</c> accepts.
/// </summary>
internal sealed class ModuleTrial(Cursor cursor)
{
    private const string Nonsense = "nonsense";
    private const int MaxFillers = 3;

    private readonly WrittenLine _line = cursor.Line;
    private readonly LoadedConfig _config = cursor.Line.Config;

    /// <summary>The keywords that may follow some arguments.</summary>
    public IEnumerable<Term> KeywordsAfter(IReadOnlyList<string> arguments)
    {
        IEnumerable<string> ofFlag = _line.Definition?.Arity == Arity.Flag && arguments is [] ? ["On", "Off"] : [];
        IEnumerable<string> ofCheck = Enumerable.Range(0, MaxFillers + 1)
            .Select(fillers => string.Join(' ', [.. arguments.Select(Spelt), Nonsense, .. Enumerable.Repeat("1", fillers)]))
            .Select(text => Check(text).Problems.SelectMany(problem => ValueRules.ChoicesIn(problem.Message, Nonsense)).ToArray())
            .FirstOrDefault(choices => choices.Length > 0, []);
        IEnumerable<Term> ofHints = ModuleTable.Hints.WordsAfter(_line.Key, arguments, ServerFacts.Of(_config));
        return ofHints.Concat(ofFlag.Concat(ofCheck).Select(word => new Term(word))).DistinctBy(term => term.Name.Lower());
    }

    /// <summary>The names that <c>%{…}</c> may have in the line as it stands.</summary>
    public IReadOnlyList<Term> KnownRequestVariables() =>
        HasExpression() ? RequestVariables.OfExpressions : _line.IsOfRewrite ? RequestVariables.OfRewrite : [];

    private static string Spelt(string argument) => Syntax.Quoting.Spell(argument, Syntax.WordGrammar.Standard, false) ?? "1";

    private bool HasExpression() =>
        _line.Words is [_, var first, ..] && Check(_line.Text[first.Whole.Start.._line.Words[^1].Whole.End]).Line?.Expressions.Count > 0;

    private (Line? Line, IReadOnlyList<Diagnostic> Problems) Check(string arguments)
    {
        // A module's check may count on the place and on the number of arguments.
        if (_line.Role != Role.None
            || DirectiveCatalog.Default.Find(_line.Name, _line.Kind == LineKind.Open) is not { } definition
            || cursor.Places.FirstOrDefault(place => UseRules.Allows(definition, place)) is not { } allowed)
        {
            return (null, []);
        }

        string text = definition.IsSection ? $"<{definition.Name} {arguments}>\n</{definition.Name}>" : $"{definition.Name} {arguments}";
        if (Loader.FromComment(_config, text).Written[0].FirstChild is not { } made || UseRules.CheckCount(made, definition) is not null)
        {
            return (null, []);
        }

        WalkResult problems = new(_config.Options.Limits.MaxDiagnostics);
        Line line = new(made, definition, allowed, ServerFacts.Of(_config), problems);
        ModuleTable.CheckOf(definition)?.Invoke(line);
        return (line, problems.Diagnostics);
    }
}

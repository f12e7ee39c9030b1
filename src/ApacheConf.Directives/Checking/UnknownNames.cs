using ApacheConf.Catalog;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Checking;

/// <summary>Says what a name that no definition has most likely is: a slip, or another module's directive.</summary>
/// <param name="server">The server that reads the name.</param>
/// <param name="definitions">Every definition that the check knows.</param>
internal sealed class UnknownNames(ServerFacts server, IEnumerable<DirectiveDefinition> definitions)
{
    private const int MaxChangesOfASlip = 2;

    private readonly Dictionary<(string Name, bool IsSection), Problem> _problems = [];

    /// <summary>
    /// The problem with a directive's name. The search for a near name is left out unless advice is wanted.
    /// </summary>
    public Problem ProblemOf(Directive directive, bool wantsAdvice)
    {
        if (!_problems.TryGetValue((directive.Name, directive.IsSection), out Problem problem))
        {
            problem = Judge(directive, wantsAdvice);
            _problems[(directive.Name, directive.IsSection)] = problem;
        }

        return problem;
    }

    // A line that lost its backslash may start with password=….
    private static string Shown(Directive directive)
    {
        if (directive.IsSection)
        {
            return $"<{directive.Name}>";
        }

        int end = directive.Name.AsSpan().IndexOfAny('=', ':');
        return end >= 0 && Secrets.MayBeIn(directive.Name) ? directive.Name[..(end + 1)] + "***" : directive.Name;
    }

    private static bool CouldBeAName(string name) =>
        name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-' or '.' or ':');

    private Problem Judge(Directive directive, bool wantsAdvice)
    {
        ModuleSet modules = server.Modules;
        string name = Shown(directive);
        IEnumerable<string> known =
            definitions.Where(found => found.RemovedIn is null).Select(found => found.ToString());
        string? nearest = wantsAdvice ? Spelling.Nearest(name, known) : null;

        bool isNearMiss = nearest is not null && Spelling.Distance(name, nearest) <= MaxChangesOfASlip;
        string? growing = ModuleNames.ThatMayHaveGained(name).FirstOrDefault(modules.Has);
        if (growing is not null && !isNearMiss)
        {
            return Findings.MaybeFromOtherRelease(name, growing, nearest);
        }

        // With every module assumed, a near miss is a typing mistake.
        bool isSurelyWrong = modules.AssumesAll && (isNearMiss || !CouldBeAName(directive.Name));
        return (modules.AssumesAll || BlindSpots.Of(server.Config).MayHaveOtherDirectives) && !isSurelyWrong
            ? Findings.MaybeFromOtherModule(name, nearest)
            : Findings.Unknown(name, nearest);
    }
}

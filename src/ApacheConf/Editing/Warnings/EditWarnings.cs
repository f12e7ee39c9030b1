using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Remembers what the edits of one tree did that their author is unlikely to mean, for a preview to report.</summary>
internal sealed class EditWarnings(LoadedConfig config)
{
    private readonly List<Noted> _noted = [];
    private readonly List<Directive> _mayBeHidden = [];

    // The rules to which each line was tied when it was loaded, saved or added. A moved directive stays the same object.
    private readonly Dictionary<Directive, Directive[]> _ties = [];
    private readonly Dictionary<Directive, Directive> _strays = [];

    // The tree as it was loaded or saved, until its ties are read. That takes a whole pass, which most edits do not need.
    private NodeTable? _unreadTies = config.Effective.Nodes;
    private bool _tiesMayDiffer;

    private NodeTable Nodes => config.Written.Nodes;

    public void Add(Directive line, Problem problem) => _noted.Add(new Noted(line, problem));

    /// <summary>After a line has got these arguments, one by one.</summary>
    public void NoteArguments(Directive line, string[] arguments)
    {
        _noted.RemoveAll(noted => noted.Line == line && noted.Problem.Code == DiagnosticCodes.WordsQuotedAsOne);
        if (QuotedWords.IndexIn(line, arguments) is var index and >= 0)
        {
            _noted.Add(new Noted(line, Problems.WordsQuotedAsOne(line.Name), index));
        }
    }

    /// <summary>For an edit that takes lines out of the tree, or renames one.</summary>
    public void NoteLinesGone() => _tiesMayDiffer = true;

    /// <summary>For a line that, if it is a condition, was not written for the rule that follows it now.</summary>
    public void NoteStrayCondition(Directive line)
    {
        if (RewriteTies.IsCondition(line) && RewriteTies.RuleOf(line) is { } rule)
        {
            _strays[line] = rule;
        }
    }

    /// <summary>Before the lines that <paramref name="holder"/> has go into the tree.</summary>
    public void NoteNewLines(int holder)
    {
        _tiesMayDiffer |= RewriteTies.AreBelow(Nodes, holder);
        Remember(RewriteTies.In(Nodes, holder).Where(tie => tie.Rules.Length > 0));
        IEnumerable<int> rows = Nodes.Subtree(holder).Skip(1).Where(row => HiddenLines.MayBeHidden(Nodes.NameOf(row).Text));
        _mayBeHidden.AddRange(rows.Select(row => config.Written[row]));
    }

    /// <summary>After a save, from which later edits are judged.</summary>
    public void Clear()
    {
        _noted.Clear();
        _mayBeHidden.Clear();
        _ties.Clear();
        _strays.Clear();
        (_unreadTies, _tiesMayDiffer) = (Nodes.Snapshot(), false);
    }

    /// <summary>The warnings about the lines that <paramref name="preview"/> reads, at their places there.</summary>
    public List<Diagnostic> In(Counterparts preview) =>
    [
        .. from noted in _noted.Concat(_tiesMayDiffer ? ChangedTies(preview) : [])
           let line = preview.Of(noted.Line)
           where line is not null
           select line.Diagnose(noted.Problem, noted.Argument),
        .. Hidden(preview),
    ];

    private void Remember(IEnumerable<(int Line, int[] Rules)> ties)
    {
        foreach ((int line, int[] rules) in ties)
        {
            _ties[config.Written[line]] = Array.ConvertAll(rules, rule => config.Written[rule]);
        }
    }

    private IEnumerable<Noted> ChangedTies(Counterparts preview)
    {
        Remember(_unreadTies is null ? [] : RewriteTies.In(_unreadTies, Node.Root));
        _unreadTies = null;
        foreach ((int row, int[] rows) in RewriteTies.In(Nodes, Node.Root))
        {
            Directive line = config.Written[row];
            Directive[] now = Array.ConvertAll(rows, rule => config.Written[rule]);
            bool isCondition = RewriteTies.IsCondition(line);
            bool hasNewFlags = !isCondition && Nodes.Retyped.ContainsKey(row);
            Directive[]? before = now is [var only] && _strays.GetValueOrDefault(line) == only ? [] : _ties.GetValueOrDefault(line);
            if (hasNewFlags || before is null || before.SequenceEqual(now))
            {
                continue;
            }

            if (now.Except(before).Select(preview.Of).FirstOrDefault() is { } gained)
            {
                SourceLocation place = gained.Location;
                yield return new Noted(line, isCondition ? Problems.ConditionForOtherRule(place) : Problems.FlagForOtherRule(place));
            }
            else if (isCondition && now is [])
            {
                yield return new Noted(line, Problems.ConditionLeftBehind());
            }
        }
    }

    private IEnumerable<Diagnostic> Hidden(Counterparts preview)
    {
        HiddenLines hidden = new(config.Options.Limits.RegexTimeout);
        foreach (Directive line in _mayBeHidden.Select(noted => noted.Source).Distinct().TakeWhile(_ => hidden.HasTimeLeft))
        {
            if (preview.Of(line) is not { IsActive: true } there)
            {
                continue;
            }

            foreach ((Directive victim, Directive hider) in hidden.PairsWith(there.View.Owner.Effective[there.Index]))
            {
                yield return victim.Diagnose(Problems.HiddenByEarlierLine(victim.Name, hider.Name, hider.Location));
            }
        }
    }

    private sealed record Noted(Directive Line, Problem Problem, int Argument = -1);
}

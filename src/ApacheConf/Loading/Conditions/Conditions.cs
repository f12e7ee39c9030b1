using ApacheConf.Catalog;
using ApacheConf.Files;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>Decides the conditions that httpd decides while it reads.</summary>
internal sealed class Conditions(
    LoadOptions options, ServerState state, NodeTable nodes, Disk disk, Budget budget, Reporter reporter)
{
    private readonly VersionCondition _version = new(options, budget);
    private readonly PathResolver _paths = new(options, state);

    // Large configurations repeat a few conditions, and the answer holds until the state changes.
    private readonly Dictionary<Role, Dictionary<byte[], bool>> _answers = [];
    private int _answeredAt;

    /// <summary>A condition that is malformed is reported, and false.</summary>
    /// <param name="role">Which condition it is.</param>
    /// <param name="row">Its node.</param>
    /// <param name="rest">Its line after the name.</param>
    public bool Holds(Role role, int row, ReadOnlySpan<byte> rest)
    {
        if (_answeredAt != state.Changes)
        {
            _answeredAt = state.Changes;
            _answers.Clear();
        }

        Dictionary<byte[], bool> answers = AnswersTo(role);
        if (answers.GetAlternateLookup<ReadOnlySpan<byte>>().TryGetValue(rest, out bool known))
        {
            return known;
        }

        budget.AddBytes(2 * Budget.Action);
        ConditionResult verdict = role == Role.IfVersion
            ? _version.Decide(WordGrammar.Standard.Texts(rest))
            : Decide(role, row, rest);
        if (verdict.Fault is { } fault)
        {
            reporter.Report(Problems.BadCondition(role.ToString(), fault), row);
            return false;
        }

        // Each test of a file that a copy lacks is noted in its own place.
        if (role != Role.IfFile || options.Area is null)
        {
            answers[rest.ToArray()] = verdict.Holds;
        }

        return verdict.Holds;
    }

    private Dictionary<byte[], bool> AnswersTo(Role role)
    {
        if (!_answers.TryGetValue(role, out Dictionary<byte[], bool>? answers))
        {
            answers = new Dictionary<byte[], bool>(new BytesComparer());
            _answers[role] = answers;
        }

        return answers;
    }

    private ConditionResult Decide(Role role, int row, ReadOnlySpan<byte> rest)
    {
        // The '!' counts only outside quotes, and httpd reads no word after the first.
        ReadOnlySpan<byte> text = TagGrammar.Arguments(rest, 0, isSection: true).In(rest);
        bool negated = text.StartsWith("!"u8);
        text = negated ? text[1..] : text;
        string name = WordGrammar.Standard.First(text).Text(text);
        if (name == "")
        {
            return ConditionResult.Malformed("it names nothing to test");
        }

        bool isThere = role switch
        {
            Role.IfDefine => state.Variables.IsDefined(name),
            Role.IfModule => state.Modules.Matches(name),
            Role.IfFile => Exists(row, name),
            Role.IfDirective when name[0] == '<' => IsProvided(name[1..], isSection: true),
            _ => IsProvided(name, role == Role.IfSection),
        };
        return new ConditionResult(isThere != negated);
    }

    // The hooks see this path too, or a mapped copy would be tested in the wrong place.
    private bool Exists(int row, string name)
    {
        string path = _paths.Transform(nodes, row, name, state.ServerRoot, state.ServerRoot);
        if (ConfigPath.IsNullDevice(path, state.IsWindows))
        {
            return true;
        }

        DiskEntry entry = disk.Find(disk.Absolute(path));
        if (!disk.IsBeyondCopy(entry))
        {
            return entry.Exists;
        }

        state.Unknown.Add(new UnknownPath(row, path, IsTested: true));
        reporter.Report(Problems.TakenToExist(path), row);
        return true;
    }

    private bool IsProvided(string name, bool isSection)
    {
        if (options.Catalog.Find(name, isSection) is not { } definition)
        {
            return false;
        }

        // httpd 2.4 keeps a few removed names in its tables, only to refuse them.
        return definition.RemovedIn is null
            ? state.Modules.Provides(definition) && FirstReleases.Missing(definition, options.ServerVersion) is null
            : options.ServerVersion < definition.RemovedIn || definition.Name == "Port";
    }
}

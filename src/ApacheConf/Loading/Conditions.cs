using ApacheConf.Files;
using ApacheConf.Syntax;

namespace ApacheConf.Loading;

/// <summary>Decides the conditions that httpd decides while it reads.</summary>
internal sealed class Conditions(LoadSession session)
{
    private readonly VersionCondition _version = new(session.Options, session.Budget);

    // Large configurations repeat a few conditions, and the answer holds until the state changes.
    private readonly Dictionary<(Role Role, string Header), bool> _answers = [];
    private int _answeredAt;

    /// <summary>A condition that is malformed is reported, and false.</summary>
    /// <param name="role">Which condition it is.</param>
    /// <param name="row">Its node.</param>
    /// <param name="rest">Its line after the name.</param>
    public bool Holds(Role role, int row, ReadOnlySpan<byte> rest)
    {
        if (_answeredAt != session.State.Changes)
        {
            _answeredAt = session.State.Changes;
            _answers.Clear();
        }

        (Role, string) question = (role, System.Text.Encoding.Latin1.GetString(rest));
        if (_answers.TryGetValue(question, out bool known))
        {
            return known;
        }

        session.Budget.AddBytes(2 * Budget.Action);
        (bool holds, string? fault) = role == Role.IfVersion ? _version.Decide(WordGrammar.Standard.Texts(rest)) : Decide(role, row, rest);
        if (fault is not null)
        {
            session.Report(Problems.BadCondition(role.ToString(), fault), row);
            return false;
        }

        return _answers[question] = holds;
    }

    private (bool Holds, string? Fault) Decide(Role role, int row, ReadOnlySpan<byte> rest)
    {
        // The '!' counts only outside quotes, and httpd reads no word after the first.
        ReadOnlySpan<byte> text = TagGrammar.Arguments(rest, 0, isSection: true).In(rest);
        bool negated = text.StartsWith("!"u8);
        text = negated ? text[1..] : text;
        string name = WordGrammar.Standard.First(text).Text(text);
        return name == "" ? (false, "it names nothing to test") : (negated != role switch
        {
            Role.IfDefine => session.State.Variables.IsDefined(name),
            Role.IfModule => session.State.Modules.Matches(name),
            Role.IfFile => Exists(row, name),
            Role.IfDirective when name[0] == '<' => IsProvided(name[1..], isSection: true),
            _ => IsProvided(name, role == Role.IfSection),
        }, null);
    }

    // The hooks see this path too, or a mapped copy would be tested in the wrong place.
    private bool Exists(int row, string name)
    {
        string root = session.State.ServerRoot;
        string path = session.Paths.Transform(session.Nodes, row, name, root, root);
        return ConfigPath.IsNullDevice(path, session.State.IsWindows) || session.Disk.Find(session.Disk.Absolute(path)).Exists;
    }

    // httpd 2.4 keeps a few removed names in its tables, only to refuse them.
    private bool IsProvided(string name, bool isSection) => session.Options.Catalog.Find(name, isSection) is { } definition
        && (definition.RemovedIn is null
            ? session.State.Modules.Provides(definition)
            : session.Options.ServerVersion < definition.RemovedIn || definition.Name == "Port");
}

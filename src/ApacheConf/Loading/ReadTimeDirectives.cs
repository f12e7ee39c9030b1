using System.Text;
using ApacheConf.Catalog;
using ApacheConf.Files;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>The directives that take effect at their own line, before httpd reads the next.</summary>
internal sealed class ReadTimeDirectives(LoadSession session)
{
    private NodeTable Nodes => session.Nodes;

    private ServerState State => session.State;

    public void Apply(Role role, int row, LineStream lines)
    {
        session.Budget.AddBytes(role == Role.Use ? Budget.Action : 3 * Budget.Action);
        bool active = !Nodes[row].Has(NodeFlags.Inactive);
        if (!IsTakenByReader(role))
        {
            if (active)
            {
                Note(role, row);
            }

            return;
        }

        Nodes[row].Flags |= NodeFlags.Consumed;
        if (role == Role.Use)
        {
            if (active)
            {
                session.Macros.Use(row, lines);
            }

            return;
        }

        string[] words = Nodes.Words(row);
        Problem? refusal = session.IsHtaccess && role < Role.Use ? Problems.NotInHtaccess(Nodes.NameOf(row).Text)
            : !ArityOf(role).Accepts(words) ? Problems.Usage(Nodes.NameOf(row).Text, ArityOf(role).Describe() + Remark(words))
            : role is Role.Define or Role.UnDefine && words[0].Contains(':') ? Problems.Usage(Nodes.NameOf(row).Text, "a name without ':'")
            : null;
        if (refusal is { } problem && active)
        {
            session.Report(problem, row);
        }
        else if (refusal is null && (active || role is Role.Include or Role.IncludeOptional))
        {
            Run(role, row, words);
        }
    }

    private static string Remark(string[] words) => words.Any(word => word.StartsWith('#')) ? ", and a comment must have a line of its own" : "";

    private static Arity ArityOf(Role role) => role switch
    {
        Role.Define => Arity.OneOrTwo,
        Role.LoadModule => Arity.Two,
        Role.LoadFile => Arity.OneOrMore,
        Role.LuaAuthzProvider => Arity.Three,
        Role.MacroIgnoreEmptyArgs or Role.MacroIgnoreBadNesting => Arity.Raw,
        _ => Arity.One,
    };

    private bool IsTakenByReader(Role role) => role switch
    {
        Role.Error or Role.PerlModule or Role.AddModule or Role.Cut => false,
        Role.Use or Role.UndefMacro or Role.MacroIgnoreEmptyArgs or Role.MacroIgnoreBadNesting => session.Macros.IsLoaded,
        Role.LuaAuthzProvider => State.Modules.Matches("lua_module"),
        _ => true,
    };

    private void Note(Role role, int row)
    {
        switch (role)
        {
            case Role.Error:
                session.Report(Problems.ErrorDirective(string.Join(' ', Nodes.Words(row))), row);
                break;
            case Role.PerlModule:
                State.Modules.PerlPackages.UnionWith(Nodes.Words(row));
                break;
            case Role.AddModule:
                Array.ForEach(Nodes.Words(row), name => State.Modules.Add(ModuleNames.Shorten(name)));
                break;
            case Role.Use:
                session.Report(Problems.NeedsMacroModule(), row);
                break;
            case Role.Cut when State.Modules.Matches("perl_module"):
                session.Report(Problems.CutWithoutPod(), row);
                break;
        }
    }

    private void Run(Role role, int row, string[] words)
    {
        switch (role)
        {
            case Role.Include or Role.IncludeOptional:
                string path = session.Paths.ResolveNow(Nodes, row, words[0]);

                // Before 2.4, a pattern could match nothing.
                bool optional = role == Role.IncludeOptional || (session.Options.IsBefore24 && Patterns.Wildcard.IsPattern(path));
                session.Includes.Follow(row, path.StartsWith("${", StringComparison.Ordinal) ? ConfigPath.Join(State.ServerRoot, path) : path, optional);
                break;
            case Role.Define:
                byte[]? value = words is [_, [_, ..] text] ? Encoding.UTF8.GetBytes(text) : null;
                session.Budget.AddBytes(4L * (value?.Length ?? 0));
                State.Variables.Define(words[0], value, row);
                break;
            case Role.UnDefine:
                State.Variables.Undefine(words[0], row);
                break;
            case Role.ServerRoot:
                State.NoteStatedRoot(words[0]);
                string root = session.Paths.ResolveNow(Nodes, row, words[0]);
                State.SetServerRoot(root.StartsWith("${", StringComparison.Ordinal) ? root : ConfigPath.TrimEnd(session.Disk.Absolute(root)), row);
                session.Disk.IgnoresCase = State.IsWindows;
                break;
            case Role.DefaultRuntimeDir:
                State.RuntimeDir = session.Paths.ResolveNow(Nodes, row, words[0]);
                break;
            case Role.LoadModule:
                State.Modules.Load(words[0], words[1]);
                break;
            case Role.UndefMacro:
                session.Macros.Undefine(row, words[0]);
                break;
            case Role.MacroIgnoreEmptyArgs:
                State.Macros.IgnoresEmptyArguments = true;
                break;
            case Role.MacroIgnoreBadNesting:
                State.Macros.IgnoresBadNesting = true;
                break;
        }
    }
}

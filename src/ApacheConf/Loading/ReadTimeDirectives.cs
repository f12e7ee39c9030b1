using System.Text;
using ApacheConf.Catalog;
using ApacheConf.Files;
using ApacheConf.Patterns;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>The directives that take effect at their own line, before httpd reads the next.</summary>
internal sealed class ReadTimeDirectives(
    LoadOptions options,
    ServerState state,
    NodeTable nodes,
    Disk disk,
    Includes includes,
    MacroDirectives macros,
    Budget budget,
    Reporter reporter)
{
    private readonly PathResolver _paths = new(options, state);

    public required bool IsHtaccess { get; init; }

    public void Apply(Role role, int row, MacroStack uses)
    {
        budget.AddBytes(role == Role.Use ? Budget.Action : 3 * Budget.Action);
        bool active = !nodes[row].Has(NodeFlags.Inactive);
        if (!IsTakenByReader(role))
        {
            if (active)
            {
                Note(role, row);
            }

            return;
        }

        nodes[row].Flags |= NodeFlags.Consumed;
        if (role == Role.Use)
        {
            if (active)
            {
                macros.Use(row, uses);
            }

            return;
        }

        string[] words = nodes.Words(row);
        Problem? refusal = Refusal(role, nodes.NameOf(row).Text, words);
        if (refusal is { } problem && active)
        {
            reporter.Report(problem, row);
        }
        else if (refusal is null && (active || role is Role.Include or Role.IncludeOptional))
        {
            Run(role, row, words);
        }
    }

    private static string Remark(string[] words) =>
        words.Any(word => word.StartsWith('#')) ? ", and a comment must have a line of its own" : "";

    private static Arity ArityOf(Role role) => role switch
    {
        Role.Define => Arity.OneOrTwo,
        Role.LoadModule => Arity.Two,
        Role.LoadFile => Arity.OneOrMore,
        Role.LuaAuthzProvider => Arity.Three,
        Role.MacroIgnoreEmptyArgs or Role.MacroIgnoreBadNesting => Arity.Raw,
        _ => Arity.One,
    };

    private static bool StartsWithVariable(string path) => path.StartsWith("${", StringComparison.Ordinal);

    private Problem? Refusal(Role role, string name, string[] words)
    {
        bool isOfMacros = role is Role.UndefMacro or Role.MacroIgnoreEmptyArgs or Role.MacroIgnoreBadNesting;
        if (IsHtaccess && !isOfMacros)
        {
            return Problems.NotInHtaccess(name);
        }

        if (!ArityOf(role).Accepts(words))
        {
            return Problems.Usage(name, ArityOf(role).Describe() + Remark(words));
        }

        bool namesVariable = role is Role.Define or Role.UnDefine;
        return namesVariable && words[0].Contains(':') ? Problems.Usage(name, "a name without ':'") : null;
    }

    private bool IsTakenByReader(Role role) => role switch
    {
        Role.Error or Role.PerlModule or Role.AddModule or Role.Cut => false,
        Role.Use or Role.UndefMacro or Role.MacroIgnoreEmptyArgs or Role.MacroIgnoreBadNesting =>
            state.Modules.Matches("macro_module"),
        Role.LuaAuthzProvider => state.Modules.Matches("lua_module"),
        _ => true,
    };

    private void Note(Role role, int row)
    {
        switch (role)
        {
            case Role.Error:
                reporter.Report(Problems.ErrorDirective(string.Join(' ', nodes.Words(row))), row);
                break;
            case Role.PerlModule:
                state.Modules.PerlPackages.UnionWith(nodes.Words(row));
                break;
            case Role.AddModule:
                Array.ForEach(nodes.Words(row), name => state.Modules.Add(ModuleNames.Shorten(name)));
                break;
            case Role.Use:
                reporter.Report(Problems.NeedsMacroModule(), row);
                break;
            case Role.Cut when state.Modules.Matches("perl_module"):
                reporter.Report(Problems.CutWithoutPod(), row);
                break;
        }
    }

    private void Run(Role role, int row, string[] words)
    {
        switch (role)
        {
            case Role.Include or Role.IncludeOptional:
                Include(row, words[0], optional: role == Role.IncludeOptional);
                break;
            case Role.Define:
                byte[]? value = words is [_, not ""] ? Encoding.UTF8.GetBytes(words[1]) : null;
                budget.AddBytes(4L * (value?.Length ?? 0));
                state.Variables.Define(words[0], value, row);
                break;
            case Role.UnDefine:
                state.Variables.Undefine(words[0], row);
                break;
            case Role.ServerRoot:
                SetServerRoot(row, words[0]);
                break;
            case Role.DefaultRuntimeDir:
                state.RuntimeDir = _paths.ResolveNow(nodes, row, words[0]);
                break;
            case Role.LoadModule:
                state.Modules.Load(words[0], words[1]);
                break;
            case Role.UndefMacro:
                macros.Undefine(row, words[0]);
                break;
            case Role.MacroIgnoreEmptyArgs:
                state.Macros.IgnoresEmptyArguments = true;
                break;
            case Role.MacroIgnoreBadNesting:
                state.Macros.IgnoresBadNesting = true;
                break;
        }
    }

    private void Include(int row, string stated, bool optional)
    {
        string path = _paths.ResolveNow(nodes, row, stated);

        // Before 2.4, a pattern could match nothing.
        optional |= options.IsBefore24 && Wildcard.IsPattern(path);
        includes.Follow(row, StartsWithVariable(path) ? ConfigPath.Join(state.ServerRoot, path) : path, optional);
    }

    private void SetServerRoot(int row, string stated)
    {
        state.NoteStatedRoot(stated);
        string root = _paths.ResolveNow(nodes, row, stated);
        state.SetServerRoot(StartsWithVariable(root) ? root : ConfigPath.TrimEnd(disk.Absolute(root)), row);
        disk.IgnoresCase = state.IsWindows;
    }
}

namespace ApacheConf.Loading;

/// <summary>What the reader does about a directive or section, beyond putting it into the tree.</summary>
internal enum Role
{
    None,
    Include,
    IncludeOptional,
    Define,
    UnDefine,
    ServerRoot,
    DefaultRuntimeDir,
    LoadModule,
    AddModule,
    LoadFile,
    LuaAuthzProvider,
    Error,
    PerlModule,
    Use,
    UndefMacro,
    MacroIgnoreEmptyArgs,
    MacroIgnoreBadNesting,
    Pod,
    Cut,
    End,

    // Sections.
    IfDefine,
    IfModule,
    IfVersion,
    IfFile,
    IfDirective,
    IfSection,
    Macro,
    Perl,
    Lua,
}

internal static class Roles
{
    public static string[] ConditionNames { get; } = [.. Enum.GetValues<Role>().Where(IsCondition).Select(role => role.ToString())];

    public static bool IsCondition(this Role role) => role is >= Role.IfDefine and <= Role.IfSection;

    public static bool HasRawBody(this Role role) => role >= Role.Macro;

    public static Role Of(string name, bool isSection, LoadOptions options) => (isSection, name.ToLowerInvariant()) switch
    {
        _ when options.Dialect is not null => Role.None,
        (true, "ifdefine") => Role.IfDefine,
        (true, "ifmodule") => Role.IfModule,
        (true, "ifversion") => Role.IfVersion,
        (true, "iffile") => Role.IfFile,
        (true, "ifdirective") => Role.IfDirective,
        (true, "ifsection") => Role.IfSection,
        (true, "macro") => Role.Macro,
        (true, "perl") => Role.Perl,
        (true, var lower) => lower == "luaquickhandler" || lower.StartsWith("luahook", StringComparison.Ordinal) ? Role.Lua : Role.None,
        (_, "include") => Role.Include,
        (_, "includeoptional") => Role.IncludeOptional,
        (_, "accessconfig" or "resourceconfig") when options.IsBefore24 => Role.Include,
        (_, "addmodule") when options.IsBefore24 => Role.AddModule,
        (_, "define") => Role.Define,
        (_, "undefine") => Role.UnDefine,
        (_, "serverroot") => Role.ServerRoot,
        (_, "defaultruntimedir") => Role.DefaultRuntimeDir,
        (_, "loadmodule") => Role.LoadModule,
        (_, "loadfile") => Role.LoadFile,
        (_, "luaauthzprovider") => Role.LuaAuthzProvider,
        (_, "error") => Role.Error,
        (_, "perlmodule" or "perlloadmodule") => Role.PerlModule,
        (_, "use") => Role.Use,
        (_, "undefmacro") => Role.UndefMacro,
        (_, "macroignoreemptyargs") => Role.MacroIgnoreEmptyArgs,
        (_, "macroignorebadnesting") => Role.MacroIgnoreBadNesting,
        (_, "=pod" or "=back") => Role.Pod,
        (_, "=cut") => Role.Cut,
        (_, "__end__") => Role.End,
        _ => Role.None,
    };
}

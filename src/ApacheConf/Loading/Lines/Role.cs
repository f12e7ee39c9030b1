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
    public static string[] ConditionNames { get; } =
        [.. Enum.GetValues<Role>().Where(IsCondition).Select(role => role.ToString())];

    public static bool IsCondition(this Role role) => role is >= Role.IfDefine and <= Role.IfSection;

    public static bool HasRawBody(this Role role) => role >= Role.Macro;

    public static Role Of(string name, bool isSection, LoadOptions options)
    {
        if (options.Dialect is not null)
        {
            return Role.None;
        }

        string lower = name.ToLowerInvariant();
        return isSection ? OfSection(lower) : OfDirective(lower, options.IsBefore24);
    }

    private static Role OfSection(string name) => name switch
    {
        "ifdefine" => Role.IfDefine,
        "ifmodule" => Role.IfModule,
        "ifversion" => Role.IfVersion,
        "iffile" => Role.IfFile,
        "ifdirective" => Role.IfDirective,
        "ifsection" => Role.IfSection,
        "macro" => Role.Macro,
        "perl" => Role.Perl,
        "luaquickhandler" => Role.Lua,
        _ => name.StartsWith("luahook", StringComparison.Ordinal) ? Role.Lua : Role.None,
    };

    private static Role OfDirective(string name, bool isBefore24) => name switch
    {
        "include" => Role.Include,
        "includeoptional" => Role.IncludeOptional,
        "accessconfig" or "resourceconfig" when isBefore24 => Role.Include,
        "addmodule" when isBefore24 => Role.AddModule,
        "define" => Role.Define,
        "undefine" => Role.UnDefine,
        "serverroot" => Role.ServerRoot,
        "defaultruntimedir" => Role.DefaultRuntimeDir,
        "loadmodule" => Role.LoadModule,
        "loadfile" => Role.LoadFile,
        "luaauthzprovider" => Role.LuaAuthzProvider,
        "error" => Role.Error,
        "perlmodule" or "perlloadmodule" => Role.PerlModule,
        "use" => Role.Use,
        "undefmacro" => Role.UndefMacro,
        "macroignoreemptyargs" => Role.MacroIgnoreEmptyArgs,
        "macroignorebadnesting" => Role.MacroIgnoreBadNesting,
        "=pod" or "=back" => Role.Pod,
        "=cut" => Role.Cut,
        "__end__" => Role.End,
        _ => Role.None,
    };
}

namespace ApacheConf.Directives;

/// <summary>The values of <see cref="Undecided.Code"/>. Each names a kind of thing that the files cannot tell.</summary>
public static class UndecidedCodes
{
    /// <summary>The address at which the request arrives.</summary>
    public const string Address = "address";

    /// <summary>A value that is new or random each time.</summary>
    public const string Chance = "chance";

    /// <summary>A fact of the connection, such as a client's certificate or a port that nothing listens on.</summary>
    public const string Connection = "connection";

    /// <summary>What a database or a directory service holds.</summary>
    public const string Database = "database";

    /// <summary>A file or folder that is not on this machine.</summary>
    public const string Disk = "disk";

    /// <summary>What DNS answers.</summary>
    public const string Dns = "dns";

    /// <summary>The configuration has an error, so httpd would not start.</summary>
    public const string Invalid = "invalid";

    /// <summary>The simulation stopped at a limit on its work.</summary>
    public const string Limit = "limit";

    /// <summary>A fact of the server's machine or of its build of httpd.</summary>
    public const string Machine = "machine";

    /// <summary>What a module does that is not simulated.</summary>
    public const string Module = "module";

    /// <summary>Which of several variants <c>MultiViews</c> chooses.</summary>
    public const string Negotiation = "negotiation";

    /// <summary>What a program answers, such as a <c>prg:</c> map.</summary>
    public const string Program = "program";

    /// <summary>A regular expression that cannot be run here as PCRE would run it.</summary>
    public const string Regex = "regex";

    /// <summary>Who the client is, or whether it passes a login.</summary>
    public const string User = "user";

    /// <summary>The value of a <c>${NAME}</c> or of a variable of httpd's environment.</summary>
    public const string Variable = "variable";

    /// <summary>What an older httpd does, where that differs from today's and is not simulated.</summary>
    public const string Version = "version";

    /// <summary>In <see cref="SimulatorOptions.Assume"/>, it stands for every code.</summary>
    public const string All = "all";

    internal static IReadOnlyList<string> Codes { get; } =
    [
        Address, Chance, Connection, Database, Disk, Dns, Invalid, Limit, Machine, Module, Negotiation, Program,
        Regex, User, Variable, Version,
    ];
}

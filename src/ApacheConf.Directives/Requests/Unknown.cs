namespace ApacheConf.Directives.Requests;

/// <summary>The codes of <see cref="Undecided"/>. docs/requests.md lists them.</summary>
internal static class Unknown
{
    public const string Address = "address";
    public const string Chance = "chance";
    public const string Connection = "connection";
    public const string Database = "database";
    public const string Disk = "disk";
    public const string Dns = "dns";
    public const string Invalid = "invalid";
    public const string Limit = "limit";
    public const string Machine = "machine";
    public const string Module = "module";
    public const string Negotiation = "negotiation";
    public const string Program = "program";
    public const string Regex = "regex";
    public const string User = "user";
    public const string Variable = "variable";

    /// <summary>In <see cref="SimulatorOptions.Assume"/>, it stands for every code.</summary>
    public const string All = "all";

    public static IReadOnlyList<string> Codes { get; } =
    [
        Address, Chance, Connection, Database, Disk, Dns, Invalid, Limit, Machine, Module, Negotiation, Program, Regex,
        User, Variable,
    ];
}

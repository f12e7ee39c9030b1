using System.CommandLine;

namespace ApacheConf.Cli.Arguments;

/// <summary>Declares the three kinds of flag.</summary>
internal static class Flag
{
    /// <summary>Takes no value, so that a following "true" or "false" stays an argument.</summary>
    public static Option<bool> Switch(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Value(string name, string valueName, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = valueName, Description = description };

    public static Option<string[]> Repeated(
        string name,
        string valueName,
        string description,
        params string[] aliases) =>
        new(name, aliases) { HelpName = valueName, Description = description };
}

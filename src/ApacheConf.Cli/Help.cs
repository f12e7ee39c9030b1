using System.CommandLine;
using System.Reflection;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Verbs;

namespace ApacheConf.Cli;

/// <summary>The help pages: examples first, then the reference.</summary>
internal static class Help
{
    private const string Purpose = "Read, check and edit Apache httpd configuration as httpd reads it.";
    private const string ExitCodes = "Exit codes: 0 done; 1 the configuration has errors, or lint saw too little; 2 wrong usage; "
        + "3 a test failed, lint found something, diff --exit-code found a difference, or format --check a file to change.";

    public static void WriteVersion(Channel channel)
    {
        var version = typeof(Help).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        channel.Line(version?.InformationalVersion ?? "");
    }

    public static void WriteOverview(Channel channel, IReadOnlyList<Verb> verbs)
    {
        channel.Wrap(0, Purpose);
        WriteUsage(channel, "VERB [FILE] [flags]");
        WriteExamples(channel, verbs.Select(verb => verb.Examples[0]));
        WriteEntries(channel, "Verbs:", [.. verbs.Select(verb => new Entry(verb.Name, verb.Description))]);
        channel.Line();
        channel.Wrap(0, "apacheconf VERB --help lists a verb's flags, and apacheconf --version the version.");
        channel.Wrap(0, ExitCodes);
    }

    public static void WriteVerb(Channel channel, Verb verb)
    {
        Command command = verb.Command;
        channel.Wrap(0, verb.Description);
        IEnumerable<string> arguments =
            command.Arguments.Select((argument, index) => index == 0 && verb.MayOmitFile ? "[FILE]" : Synopsis(argument));
        WriteUsage(channel, string.Join(' ', [verb.Name, .. arguments, "[flags]"]));
        WriteExamples(channel, verb.Examples);
        WriteEntries(channel, "Arguments:", [.. command.Arguments.Select(EntryOf)]);
        WriteEntries(channel, "Flags:", [.. command.Options.Except(verb.SharedFlags).Select(EntryOf)]);
        WriteEntries(channel, "Flags of every verb:", [.. verb.SharedFlags.Select(EntryOf)]);
    }

    private static string Synopsis(Argument argument)
    {
        string name = argument.Arity.MaximumNumberOfValues > 1 ? argument.Name + "..." : argument.Name;
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    private static Entry EntryOf(Argument argument) => new(argument.Name, argument.Description);

    private static Entry EntryOf(Option flag) =>
        new($"{string.Join(", ", flag.Aliases.Append(flag.Name))} {flag.HelpName}".TrimEnd(), flag.Description);

    private static void WriteUsage(Channel channel, string synopsis)
    {
        channel.Line();
        channel.Wrap(4, new Piece("Usage: ", Ink.Bold), $"apacheconf {synopsis}");
    }

    private static void WriteExamples(Channel channel, IEnumerable<Example> examples)
    {
        channel.Heading("Examples:");
        foreach (Example example in examples)
        {
            channel.Wrap(4, new Piece($"  # {example.Purpose}", Ink.Dim));
            channel.Line($"  apacheconf {example.Words}");
        }
    }

    private static void WriteEntries(Channel channel, string heading, IReadOnlyList<Entry> entries)
    {
        if (entries.Count == 0)
        {
            return;
        }

        channel.Heading(heading);
        int column = entries.Max(entry => entry.Term.Length) + 4;
        foreach (Entry entry in entries)
        {
            channel.Wrap(column, new Piece($"  {entry.Term}".PadRight(column), Ink.Cyan), entry.Meaning ?? "");
        }
    }

    private sealed record Entry(string Term, string? Meaning);
}

using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Queries;

namespace ApacheConf.Cli.Editing;

/// <summary><c>--block</c>, which takes the place of NAME.</summary>
internal sealed class BlockFlag(string verb, string description)
{
    private const int MaxElsewhere = 3;

    public Option<string> Option { get; } = Flag.Value("--block", "NAME", description);

    /// <summary>For a block that <paramref name="section"/> lacks: the sections inside it that have one of that name.</summary>
    public static IEnumerable<string> NotesOnDeeper(string name, Directive section) =>
        section.Descendants()
            .Where(inner => inner is { IsSection: true, RawBody: null } && inner.Origin == section.Origin && Has(inner, name))
            .Take(MaxElsewhere)
            .Select(inner => inner.FirstChild is { } line && Choice.FlagsTo(line, section) is var flags and not ""
                ? $"a block of that name is in the <{inner.Name}> at {Display.Place(inner)}. For that one, pass {flags}"
                : $"a block of that name is in the <{inner.Name}> at {Display.Place(inner)}. For that one, name the section with --in.");

    /// <exception cref="UsageException">Both NAME and the flag are given, or neither.</exception>
    public void RequireItOrName(ParseResult parsed, string? name)
    {
        if ((name is null) == (parsed.GetValue(Option) is null))
        {
            string fault = name is null
                ? $"NAME is missing: {verb} takes FILE, then NAME or --block."
                : "Give NAME or --block, not both. Put quotes around a block's name of several words.";
            throw new UsageException(fault, $"See: apacheconf {verb} --help");
        }
    }

    // A block with a faulty marker is there too.
    private static bool Has(Directive section, string name)
    {
        try
        {
            return section.GetBlock(name) is not null;
        }
        catch (ApacheConfException fault)
        {
            return fault.Diagnostics[0].Code == DiagnosticCodes.BadBlock;
        }
    }
}

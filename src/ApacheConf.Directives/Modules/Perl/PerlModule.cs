using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Perl;

/// <summary>The lines of mod_perl that <c>Check</c> judges. <see cref="ModPerlSettings"/> reads the rest.</summary>
internal sealed class PerlModule : Module
{
    private static readonly string[] Options =
        ["Enable", "Clone", "Parent", "Autoload", "MergeHandlers", "InheritSwitches", "ParseHeaders", "SetupEnv", "GlobalRequest", "None", "Unset"];

    private PerlModule()
        : base("perl")
    {
        Checks("PerlOptions", CheckOptions);
        Checks("<Perl>", CheckSection);
        Checks("PerlLoadModule", CheckPackage);
    }

    public static PerlModule Instance { get; } = new();

    public static bool IsOption(string name) =>
        Options.Concat(Enum.GetNames<PerlPhase>()).Contains(name, StringComparer.OrdinalIgnoreCase);

    public static void CheckOptions(Line line)
    {
        for (int i = 0; i < line.Count; i++)
        {
            string name = line[i].TrimStart('+', '-');
            if (!IsOption(name))
            {
                line.Refuse($"'{Problem.Brief(name)}' is neither a phase nor one of: {string.Join(", ", Options)}", i);
            }
        }
    }

    private static void CheckSection(Line line)
    {
        if (line.Count > 0 && !line.Arguments.Any(word => word.Contains('=')))
        {
            line.Refuse("it takes only name=value, such as handler=My::Section", 0);
        }
    }

    // The rest of the line follows a "require".
    private static void CheckPackage(Line line)
    {
        if (line.Count > 1 && !line[0].EndsWith(';') && line[1] is [(>= 'A' and <= 'Z') or (>= '0' and <= '9'), ..])
        {
            line.RefuseCount("one package");
        }
    }
}

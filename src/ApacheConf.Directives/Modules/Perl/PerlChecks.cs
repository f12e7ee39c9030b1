using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Perl;

/// <summary>What can be told of mod_perl's code without Perl.</summary>
internal sealed class PerlChecks : CheckSet
{
    public PerlChecks()
    {
        Add("<Perl>", CheckSection);
        Add("PerlLoadModule", CheckPackage);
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

using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Jk;

/// <summary>mod_jk's mounts and switches.</summary>
internal sealed class JkChecks : CheckSet
{
    public JkChecks()
    {
        First("JkMountCopy", OneOf("On", "Off", "All"));
        Add("JkMount JkUnMount", CheckMount);
    }

    private static void CheckMount(Line line)
    {
        if (line.Count != (line.Place.IsPerDirectory ? 1 : 2))
        {
            line.RefuseCount("a URL pattern and a worker, or inside <Location> only the worker");
        }
        else if (line.Count == 2)
        {
            line.Judge(0, Unless(path => path.StartsWith('/'), "a URL pattern that starts with /"));
        }
    }
}

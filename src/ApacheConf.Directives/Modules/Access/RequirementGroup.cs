using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Access;

/// <summary><c>&lt;RequireAll&gt;</c> and its kin, the lines of one section, or sections that were merged.</summary>
internal sealed class RequirementGroup(Directive? source, bool needsAll, bool isNegated = false)
    : Requirement(source, isNegated)
{
    public bool NeedsAll => needsAll;

    public List<Requirement> Members { get; init; } = [];

    public static RequirementGroup Parse(Line line)
    {
        if (line.Count > 0)
        {
            line.RefuseCount("no arguments");
        }
        else if (!line.Directive.FindDown("Require").Any())
        {
            line.Refuse("it holds no Require");
        }
        else if (line.Is("RequireNone"))
        {
            CheckNegation(line);
        }

        return new RequirementGroup(line.Directive, line.Is("RequireAll"), line.Is("RequireNone"));
    }

    public static void CheckNegation(Line line)
    {
        if (Around(line.Directive)?.Is("RequireAll") != true && !line.Place.IsOpaque)
        {
            line.Refuse("a negative rule can grant nothing by itself; put it into <RequireAll>, beside a positive one");
        }
    }

    /// <summary>The innermost group's section around a rule, or null.</summary>
    public static Directive? Around(Directive rule) => rule.Ancestors().FirstOrDefault(SectionKinds.IsRequireGroup);

    public override bool Covers(string method) => Members.Exists(member => member.Covers(method));

    protected override AuthzStatus Test(Request request)
    {
        Doubts doubts = request.Exchange.Doubts;
        int start = doubts.Mark;
        AuthzStatus decisive = needsAll ? AuthzStatus.Denied : AuthzStatus.Granted;
        AuthzStatus result = AuthzStatus.Neutral;
        foreach (Requirement member in Members)
        {
            int mark = doubts.Mark;
            AuthzStatus status = member.Judge(request, needsAll);
            if (status == decisive && mark == doubts.Mark)
            {
                // A rule that surely decides the group makes the doubts about earlier ones harmless.
                doubts.TakeSince(start);
                return status;
            }

            if (status == AuthzStatus.Failed)
            {
                return status;
            }

            if (result != decisive && (status == decisive || status == AuthzStatus.NeedsUser || result == AuthzStatus.Neutral))
            {
                result = status;
            }
        }

        return result;
    }
}

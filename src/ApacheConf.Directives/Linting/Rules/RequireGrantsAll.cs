using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary><c>Require all granted</c> among rules of which any one is enough.</summary>
internal static class RequireGrantsAll
{
    private static readonly string[] Methods = ["GET", "POST", "PUT", "DELETE", "PATCH", "OPTIONS", "PROPFIND"];

    public static IEnumerable<Finding> Find(Survey survey) =>
        InSections(survey).Concat(survey.Sections.Select(section => Inherited(survey, section)).OfType<Finding>());

    private static IEnumerable<Finding> InSections(Survey survey) =>
        from section in survey.Sections
        from rules in section.Settings.RequireTree?.DescendantsAndSelf().OfType<RequirementGroup>() ?? []
        where rules is { Kind: RequirementGroupKind.Any, Members.Count: > 1 }
        let finding = Judge(survey, section, rules)
        where finding is not null
        select finding;

    private static bool IsGrant(Requirement rule) =>
        rule is RequireRule { GrantsAll: true } || (rule is { IsNegative: false, Members.Count: > 0 } && rule.Members.All(IsGrant));

    // AuthMerging Or puts a section's rules beside the inherited ones.
    private static Finding? Inherited(Survey survey, SiteSection section)
    {
        MergedSettings own = section.Settings;
        if (AuthzModule.Instance.In(own).Merging != AuthMerging.Or || !survey.Access.Closes(own))
        {
            return null;
        }

        Trial? trial = survey.Prover.Show(survey.Routes.To(section), trial => GrantBefore(trial) is not null);
        if (trial is null)
        {
            return null;
        }

        Directive line = own.Layer!.Last("AuthMerging")!;
        string grant = Finding.PlaceOf(GrantBefore(trial)!.FirstAccessLine, line);
        string message = $"This keeps the Require all granted at {grant} in force, so the rules here have no effect "
            + $"and anyone can fetch {trial.Url}. Remove this line.";
        return new Finding(line, message, trial.Proof);

        MergedSettings? GrantBefore(Trial trial)
        {
            MergedSettings? outer = trial.LayersBefore(section).LastOrDefault(layer => layer.HasRequire);
            bool grants = outer is not null && IsGrant(outer.RequireTree!);
            return grants && trial.IsServed && trial.Passed(section) ? outer : null;
        }
    }

    // Sorts "Require all denied" last. It has no effect beside any other rule, so the message should name a rule that
    // was meant to have one.
    private static bool RefusesAll(Requirement rule) => rule is RequireRule { Provider: "all" };

    private static Finding? Judge(Survey survey, SiteSection section, RequirementGroup group)
    {
        foreach (Requirement other in group.Members.Where(member => !IsGrant(member)).OrderBy(RefusesAll))
        {
            // A grant inside <Limit> leaves the other rule its work on the other methods.
            string[] methods = Array.FindAll(Methods, other.Covers);
            Requirement? grant = group.Members.FirstOrDefault(member => IsGrant(member) && methods.All(member.Covers));
            if (grant is null || methods.Length == 0)
            {
                continue;
            }

            IEnumerable<Route> routes = survey.Routes.To(section).Select(route => route with { Method = methods[0] });
            Trial? trial = survey.Prover.Show(routes, trial => trial.IsServed && trial.Passed(section));
            string place = Finding.PlaceOf(other.Source, grant.Source);
            string message = $"This lets everyone in, so the rule at {place} has no effect: any one Require is enough. "
                + "Remove this line, or put both into <RequireAll>.";
            return new Finding(grant.Source, message, trial?.Proof) { Related = [other.Source] };
        }

        return null;
    }
}

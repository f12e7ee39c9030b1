using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>The access rules in the settings of a section, or of several that were merged.</summary>
internal static class SectionAccess
{
    extension(MergedSettings settings)
    {
        /// <summary>Null where there is no <c>Require</c>.</summary>
        public RequirementGroup? RequireTree => AuthzModule.Instance.In(settings).Rules;

        public IEnumerable<RequireRule> RequireRules => settings.RequireTree?.DescendantsAndSelf().OfType<RequireRule>() ?? [];

        /// <summary>Null where there is no <c>Order</c>, <c>Allow</c>, <c>Deny</c> or <c>Satisfy</c>.</summary>
        public CompatSettings? OldAccess => (CompatSettings?)settings.Of(CompatModule.Instance);

        public IEnumerable<ClientRule> ClientRules => settings.OldAccess?.ClientRules ?? [];

        public bool HasRequire => settings.RequireTree is not null;

        public bool HasOldAccess => settings.OldAccess is not null;

        public bool HasAccessRules => settings.HasRequire || settings.HasOldAccess;

        /// <summary>The line that best stands for one section's rules.</summary>
        public Directive FirstAccessLine => settings.RequireRules.FirstOrDefault()?.Source ?? settings.FirstOldAccessLine;

        public Directive FirstOldAccessLine => settings.OldAccess?.FirstLine ?? settings.Layer!.Section;

        /// <summary>Whether passing either the old rules or <c>Require</c> is enough. In httpd 2.2 there must be a <c>Require</c>.</summary>
        public bool SatisfiesAny(string method = "GET") =>
            settings.OldAccess is { } old && old.SatisfyFor(method)?.IsAny == true && (!old.IsOf22 || settings.RequireTree?.Covers(method) == true);
    }
}

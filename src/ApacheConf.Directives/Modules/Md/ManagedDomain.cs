using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Md;

/// <summary>An <c>MDomain</c> line or section: the names that share a certificate.</summary>
/// <param name="Source">The directive.</param>
/// <param name="Names">The names, in lower case. One may start with <c>*.</c>.</param>
/// <param name="HttpsLine">The section's own <c>MDRequireHttps</c>, or null.</param>
/// <param name="Members">Its own <c>auto</c> or <c>manual</c>, or null.</param>
internal sealed record ManagedDomain(Directive Source, string[] Names, Directive? HttpsLine, string? Members)
{
    public static ManagedDomain Of(Line line)
    {
        ScopeLayer? inside = line.Directive.IsSection ? ScopeLayer.Of(line.Directive) : null;
        string[] words = [.. line.Arguments.Concat(inside?.AllOf("MDMember", "MDMembers").SelectMany(member => member.Arguments) ?? []).Select(word => word.Lower())];
        return new ManagedDomain(line.Directive, [.. words.Where(word => !IsMode(word))], inside?.Last("MDRequireHttps"), words.LastOrDefault(IsMode));
    }

    public static bool IsMode(string word) => word.Lower() is "auto" or "manual";

    public bool Has(string name) => Array.Exists(Names, own => own == name || (own.Begins("*.") && name.Cut('.').After == own[2..]));
}

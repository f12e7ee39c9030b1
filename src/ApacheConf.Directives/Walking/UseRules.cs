using ApacheConf.Catalog;
using static ApacheConf.DirectiveContexts;

namespace ApacheConf.Directives.Walking;

/// <summary>What httpd checks of every directive before its module sees it: its place and its number of arguments.</summary>
internal static class UseRules
{
    public static Problem? Check(Directive directive, DirectiveDefinition definition, Place place) =>
        CheckPlace(definition, place) ?? CheckCount(directive, definition);

    public static bool Allows(DirectiveDefinition definition, Place place) => CheckPlace(definition, place) is null;

    public static string Describe(DirectiveContexts context) => context switch
    {
        Server => "outside a section",
        Htaccess => "in an .htaccess file",
        _ => $"inside <{context}>",
    };

    public static DirectiveContexts First(DirectiveContexts contexts) => contexts & (DirectiveContexts)(-(int)contexts);

    private static Problem? CheckPlace(DirectiveDefinition definition, Place place)
    {
        if (place.IsOpaque)
        {
            return null;
        }

        // To httpd's tables a nested <Files> is still its <Directory>. A program that allows <Files> means that too.
        if (definition.ForbiddenWithin is null && definition.Contexts.HasFlag(DirectiveContexts.Files) && place.Within.HasFlag(DirectiveContexts.Files) && place.Base == DirectiveContexts.Directory)
        {
            place = place with { Base = DirectiveContexts.Files, Within = place.Within & ~DirectiveContexts.Directory };
        }

        // AllowOverrideList admits any directive of directory context.
        bool listed = place.Rules?.Listed.Contains(definition.IsSection ? "<" + definition.Name : definition.Name, StringComparer.OrdinalIgnoreCase) == true
            && (definition.Contexts & (DirectiveContexts.Directory | Htaccess)) != 0;
        DirectiveContexts forbidden = definition.ForbiddenWithin ?? (AnyDirectory & ~definition.Contexts);
        DirectiveContexts wrong = !definition.Contexts.HasFlag(place.Base) && !listed ? place.Base : First(place.Within & forbidden & AnyDirectory);
        if (wrong != None)
        {
            return wrong == Htaccess ? Findings.NeverInHtaccess(definition.ToString()) : Findings.WrongPlace(definition.ToString(), wrong == Limit && place.InRequireGroup ? $"inside <{place.Parent.Name}>" : Describe(wrong), Remedy(definition));
        }

        if (listed || (place.Rules is null && !place.InRequireGroup) || (definition.Overrides & place.Overrides) != 0)
        {
            return null;
        }

        return place.InRequireGroup
            ? Findings.WrongPlace(definition.ToString(), $"inside <{place.Parent.Name}>", "Move it out of that section.")
            : Findings.NotOverridable(definition.ToString(), definition.Overrides == OverrideClasses.All ? "with any class" : definition.Overrides.ToString().Replace(",", " or", StringComparison.Ordinal));
    }

    private static string Remedy(DirectiveDefinition definition) => (definition.Contexts & ~Limit) switch
    {
        None => "",
        Server => "It belongs outside every section.",
        var allowed => $"It may stand {string.Join(", or ", new[] { Server, DirectiveContexts.VirtualHost, DirectiveContexts.Directory, Location, DirectiveContexts.Files, Proxy, Htaccess }.Where(context => allowed.HasFlag(context)).Take(3).Select(Describe))}.",
    };

    public static Problem? CheckCount(Directive directive, DirectiveDefinition definition)
    {
        IReadOnlyList<string> arguments = directive.Arguments;
        return definition.Arity.Accepts(arguments) && !(definition.NeedsArguments && arguments.Count == 0)
            ? null
            : Findings.WrongCount(definition, definition.Arity.Describe() + (arguments.Skip(1).Any(word => word.StartsWith('#')) ? ", and a comment must have a line of its own" : ""));
    }
}

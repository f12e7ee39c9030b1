using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>What the releases of 2.4 have changed in the core's answers.</summary>
internal static class CoreChanges
{
    public static readonly VersionChange NamedGroups = new(8, "makes no MATCH_ variables of a section's named groups");
    public static readonly VersionChange ErrorExpressions = new(13, "takes an ErrorDocument for plain text");
    public static readonly VersionChange UpgradeOffer = new(18, "does not offer its Protocols in Upgrade");
    public static readonly VersionChange HandlerExpressions = new(19, "takes the name in SetHandler for plain text");
    public static readonly VersionChange NestedIf = new(26, "ignores an <If> inside another");
    public static readonly VersionChange VaryHost = new(29, "names Host in Vary");
    public static readonly VersionChange Underscore = new(34, "refuses a Host with an underscore") { From = 25 };
    public static readonly VersionChange Slashes = new(39, "keeps repeated slashes in the path", "CVE-2019-0220");
    public static readonly VersionChange NotModifiedHeaders = new(47, "sends only a few standard headers with a 304");
    public static readonly VersionChange PathCleaning = new(49, "decodes a path before it removes dots and slashes");
    public static readonly VersionChange Traversal = new(51, "may let escaped dots climb out of the site", "CVE-2021-42013") { From = 49 };
    public static readonly VersionChange InheritedType = new(60, "lets a type that is passed on choose a handler", "CVE-2024-38476");
    public static readonly VersionChange LostHandlers =
        new(62, "may ignore a handler that AddType names for an index file", "CVE-2024-40725") { From = 60 };
    public static readonly VersionChange Http2Offer = new(72, "offers h2 in Upgrade over TLS too");
}

using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>
/// Notices one site's file that is all inside a false <c>&lt;IfModule&gt;</c>, as certbot writes them. Read without its
/// main file it has no modules, and would seem to hold nothing.
/// </summary>
internal static class HiddenSite
{
    /// <summary>Adds the warning to a load that has just ended, if it is due.</summary>
    public static LoadedConfig WarnIn(LoadedConfig config)
    {
        bool lacksModules = !config.State.Modules.AssumesAll && config.Options.Dialect is null && !config.Written[0].FindDown("LoadModule").Any();
        if (lacksModules && HiderIn(config) is { } condition)
        {
            config.Diagnostics.Add(condition.Diagnose(Problems.HiddenByModule(condition.Value)));
        }

        return config;
    }

    private static Directive? HiderIn(LoadedConfig config)
    {
        Directive root = config.Written[0];
        Directive[] hiders =
        [
            .. root.FindDown("IfModule").Where(section =>
                section is { IsActive: false, Parent.IsActive: true, FirstChild: not null, Arguments: [[not '!', ..], ..] }),
        ];
        if (hiders is [] || root.FindDown("VirtualHost").Any(host => host.IsActive))
        {
            return null;
        }

        bool isAllHidden = !root.Descendants().Any(line => line.IsActive && !line.Row.Has(NodeFlags.Consumed));
        return Array.Find(hiders, hider => hider.FindDown("VirtualHost").Any()) ?? (isAllHidden ? hiders[0] : null);
    }
}

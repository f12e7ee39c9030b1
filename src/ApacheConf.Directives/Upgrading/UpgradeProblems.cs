namespace ApacheConf.Directives.Upgrading;

/// <summary>Why an upgrade is refused, and what it warns of.</summary>
internal static class UpgradeProblems
{
    private const int MaxListed = 3;

    public static Problem IncludesNotFollowed() => Problem.Error(
        DiagnosticCodes.NotSeenByUpgrade, "Nothing is upgraded, because included files were not read. Set LoadOptions.FollowIncludes.");

    public static Problem FolderClosed(string folder) => Problem.Error(
        DiagnosticCodes.NotSeenByUpgrade,
        $"Nothing is upgraded, because {Problem.Brief(folder, 400)} cannot be read and may hold .htaccess files. Run the upgrade as a user who can read it.");

    public static Problem NotLoadedYet() => Problem.Error(
        DiagnosticCodes.NotSeenByUpgrade, "This line is in a file that was not part of the configuration when it was loaded. Save and reload first.");

    public static Problem TakenFor22() => Review("These are the modules of httpd 2.2, so the answers that are kept are those of 2.2.");

    public static Problem MayBeOf22() => Review(
        "These files look like those of httpd 2.2, and the answers that are kept are those of 2.4. If they ran on 2.2, set LoadOptions.ServerVersion.");

    public static Problem DecidesNothing() => Review(
        "This line decides nothing here, so it is kept as a comment. If it was meant to let somebody in or keep somebody out, write that with Require.");

    public static Problem Overruled(bool toGrant) => Review(
        (toGrant
            ? "These lines keep nobody out today, because under Satisfy Any it is enough that no Require does. "
            : "These lines let nobody in today, because an inherited Require all denied counts as well. ")
        + "The upgrade keeps that, and the lines as comments. If they were meant to count, write them with Require.");

    public static Problem HostsBecomeNamed(VirtualHost first) => Review(
        $"Without NameVirtualHost, httpd 2.2 gave all requests for this address to the host at {first.Section.Location}. 2.4 goes by their names.");

    public static Problem WorksAgain() => Review("httpd 2.4 answers 500 for this file today. After the upgrade it works again, and its folder is served.");

    public static Problem NoDefaultType() => Review("httpd 2.4 has no default type. Files with an unknown extension are now sent with none.");

    public static Problem RewriteLogMoved() => Review("httpd 2.4 has no RewriteLog. These messages now go to the error log.");

    public static Problem OptionsDropped(string[] options) => Review(
        $"httpd 2.2 dropped {string.Join(' ', options)} at the first option without a sign, and brought it back only under further sections. "
        + "The two new lines do the same. If you meant all these options, list them on one line without signs.");

    public static Problem DefaultWritten(string line) => Review($"httpd 2.2 had {line} by default and 2.4 has not, so that line is added. Narrow it if you can.");

    public static Problem ChangedIn24(string change) => Review($"httpd 2.4 {change}.");

    public static Problem ModulesNeeded(IEnumerable<string> modules) =>
        Review($"These files do not load the server's modules. See that httpd 2.4 has {string.Join(", ", modules.Select(module => $"mod_{module}"))}.");

    public static Problem OtherModules(IEnumerable<string> modules) =>
        Review($"These modules do not come with the usual httpd, and must be built for 2.4: {string.Join(", ", modules)}.");

    public static Problem RefusedAlready(Diagnostic error) => Review($"httpd refuses this line, as it did before the upgrade: {error.Message}");

    public static Problem OverridesUnseen() => Unseen(
        "The new lines of this section replace any Require that applies before it, such as a login in an .htaccess file or a main file's "
        + "guard of .ht* files. The old lines did not. No such rule was seen, but not all files are here.");

    public static Problem RulesNotInForce(int count) => Unseen(
        $"This line{(count > 1 ? $" and {count - 1} more" : "")} would count under another condition. The new lines were not tried with that.");

    public static Problem HtaccessFilesUnseen(string[] folders, bool hasNewRules) => Unseen(
        $"No .htaccess file was looked at in {Listed(folders)}. "
        + (hasNewRules ? "A Require in one now replaces the limits on addresses that it inherits, and its Allow lines no longer lift them. " : "")
        + "Upgrade where those files are, or map their folders with LoadOptions.WithMappedFolders.");

    public static Problem MainFileUnseen() => Unseen(
        "The main file was not looked at. It is taken to have no Order, Allow or Deny for these folders, and no Require but the usual guard of .ht* files.");

    public static Problem LoneFile(bool needsAuthConfig) => Unseen(
        "The server's own files were not looked at. They are taken to let everyone into this folder."
        + (needsAuthConfig ? " Require needs AllowOverride AuthConfig there, where Limit was enough for the old lines." : ""));

    public static Problem IncludesUnseen(string first, int count) =>
        Unseen($"{Listed([first], count)} could not be read, and may hold access rules that bear on the new lines.");

    public static Problem HtaccessIgnored(int count) => Unseen(
        $"This file{(count > 1 ? $" and {count - 1} more" : "")} kept the old access lines, because AllowOverride None keeps httpd from reading them. "
        + "Upgrade such a file by itself before you allow it.");

    private static string Listed(string[] names, int? count = null) =>
        string.Join(", ", names.Take(MaxListed).Select(name => Problem.Brief(name, 400)))
        + ((count ?? names.Length) - Math.Min(names.Length, MaxListed) is > 0 and var more ? $" and {more} more" : "");

    private static Problem Review(string message) => Problem.Warning(DiagnosticCodes.UpgradeToReview, message);

    private static Problem Unseen(string message) => Problem.Warning(DiagnosticCodes.NotSeenByUpgrade, message);
}

using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Modules.Perl;

/// <summary>Takes credentials out of text that is shown.</summary>
internal static partial class Redaction
{
    /// <summary>A DBI data source less all that could be a password. Drivers have many ways to carry one, so only what is known to be harmless stays.</summary>
    public static string OfDsn(string dsn)
    {
        Match driver = Driver().Match(dsn);
        if (!driver.Success)
        {
            return dsn.Equals("None", StringComparison.OrdinalIgnoreCase) ? dsn : "***";
        }

        // After the first part that is hidden, a ';' may be inside a quoted password.
        string[] parts = dsn[driver.Length..].Split(';');
        string[] shown = [.. parts.TakeWhile(part => Harmless().IsMatch(part))];
        return driver.Value + string.Join(';', shown.Length < parts.Length ? [.. shown, "***"] : shown);
    }

    [GeneratedRegex(@"\Adbi:\w*:", RegexOptions.IgnoreCase)]
    private static partial Regex Driver();

    [GeneratedRegex(@"\A(?:(?:db|dbname|database|host|hostname|server|port|sid)=[\w./-]*|[\w.-]*(?::[\w.-]+:\d+|:localhost)?)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Harmless();
}

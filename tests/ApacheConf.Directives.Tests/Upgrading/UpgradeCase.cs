using System.IO.Abstractions.TestingHelpers;
using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Tests;

/// <summary>
/// A case of fixtures/upgrade. It is written as a diff of site.conf, which the server below includes, and of any file that
/// a line "--- path" names. Above that, "version V" sets the server's, "left FILE:LINE WORDS" is a line that is left, and
/// "warns WORDS" is a warning.
/// </summary>
public sealed record UpgradeCase(string Name, string[] Lines)
{
    private const string Server = """
        LoadModule mpm_prefork_module m/mod_mpm_prefork.so
        LoadModule authn_core_module m/mod_authn_core.so
        LoadModule auth_basic_module m/mod_auth_basic.so
        LoadModule authn_file_module m/mod_authn_file.so
        LoadModule authz_core_module m/mod_authz_core.so
        LoadModule authz_host_module m/mod_authz_host.so
        LoadModule authz_user_module m/mod_authz_user.so
        LoadModule access_compat_module m/mod_access_compat.so
        LoadModule macro_module m/mod_macro.so
        Listen 80
        DocumentRoot /www
        Options FollowSymLinks
        <Directory /www>
            AllowOverride All
            AuthName site
            AuthUserFile /etc/httpd/users
        </Directory>
        Include site.conf
        """;

    public LoadOptions Options => Said("version") is [var version] ? Lenient with { ServerVersion = Version.Parse(version) } : Lenient;

    public string[] Left => Said("left");

    public string[] Warnings => Said("warns");

    public static IEnumerable<UpgradeCase> All() =>
        from file in Directory.GetFiles(Fixture("upgrade"), "*.txt").Order()
        from text in Regex.Split(File.ReadAllText(file).ReplaceLineEndings("\n"), "^== ", RegexOptions.Multiline).Skip(1)
        let lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        select new UpgradeCase(lines[0], lines[1..]);

    public MockFileSystem Lay() =>
        Mock(Server, ["users", "", "/www/index.html", "", "/www/a/index.html", "", .. Files('-').SelectMany(file => new[] { file.Key, file.Value })]);

    /// <summary>Each file's text before the upgrade, for the sign -, or after it.</summary>
    public Dictionary<string, string> Files(char sign)
    {
        string path = "/etc/httpd/site.conf";
        Dictionary<string, string> files = new() { [path] = "" };
        foreach (string line in Lines)
        {
            if (line.StartsWith("--- ", StringComparison.Ordinal))
            {
                path = line[4] == '/' ? line[4..] : $"/etc/httpd/{line[4..]}";
                files[path] = "";
            }
            else if (line[0] == ' ' || line[0] == sign)
            {
                files[path] += line[1..] + "\n";
            }
        }

        return files;
    }

    public override string ToString() => Name;

    private string[] Said(string word) => [.. Lines.Where(line => line.StartsWith($"{word} ", StringComparison.Ordinal)).Select(line => line[(word.Length + 1)..])];
}

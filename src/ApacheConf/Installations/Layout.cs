using ApacheConf.Files;

namespace ApacheConf.Installations;

/// <summary>Where one way of installing httpd puts its main file, and the ServerRoot that it builds in.</summary>
internal sealed record Layout(string Name, string MainFile, string ServerRoot)
{
    public static Layout Suse { get; } = new("SUSE", "/etc/apache2/httpd.conf", "/srv/www")
    {
        Signs = ["/etc/apache2/uid.conf", "/etc/apache2/sysconfig.d", "/etc/sysconfig/apache2"],
    };

    /// <summary>
    /// In order of preference. Every Mac has Apple's httpd, so one that its owner added comes first.
    /// </summary>
    public static IReadOnlyList<Layout> All { get; } =
    [
        new("Debian", "/etc/apache2/apache2.conf", "/etc/apache2"),
        new("Red Hat", "/etc/httpd/conf/httpd.conf", "/etc/httpd"),
        Suse,
        new("Alpine", "/etc/apache2/httpd.conf", "/var/www") { Signs = ["/etc/alpine-release", "/var/www/modules"] },
        new("FreeBSD", "/usr/local/etc/apache24/httpd.conf", "/usr/local"),
        new("Docker image or source build", "/usr/local/apache2/conf/httpd.conf", "/usr/local/apache2"),
        new("Homebrew", "/opt/homebrew/etc/httpd/httpd.conf", "/opt/homebrew/opt/httpd"),
        new("Homebrew", "/usr/local/etc/httpd/httpd.conf", "/usr/local/opt/httpd"),
        new("Homebrew", "/home/linuxbrew/.linuxbrew/etc/httpd/httpd.conf", "/home/linuxbrew/.linuxbrew/opt/httpd"),
        new("Apache Lounge", "C:/Apache24/conf/httpd.conf", "C:/Apache24"),
        new("XAMPP", "C:/xampp/apache/conf/httpd.conf", "C:/xampp/apache"),
        new("XAMPP", "/opt/lampp/etc/httpd.conf", "/opt/lampp"),
        new("XAMPP", "/Applications/XAMPP/xamppfiles/etc/httpd.conf", "/Applications/XAMPP/xamppfiles"),
        new("macOS", "/private/etc/apache2/httpd.conf", "/usr"),
        new(OtherName, "/etc/apache2/httpd.conf", "/etc/apache2"),
    ];

    /// <summary>The name of a layout that is none of the known ones.</summary>
    public static string OtherName => "httpd";

    /// <summary>The folder that holds the configuration.</summary>
    public string Home => ConfigPath.DefaultRootOf(ConfigPath.Parent(MainFile));

    /// <summary>Where systems share a main file's path: other paths, of which this system has at least one.</summary>
    public IReadOnlyList<string> Signs { get; init; } = [];
}

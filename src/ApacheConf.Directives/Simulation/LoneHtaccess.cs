using System.Globalization;
using System.Text;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Simulation;

/// <summary>An .htaccess file that was loaded alone, and the usual server that it is put into.</summary>
internal sealed class LoneHtaccess
{
    private static readonly CompositeFormat UsualServer = CompositeFormat.Parse("""
        DocumentRoot site
        DirectoryIndex index.html index.php
        SSLProxyEngine On
        <Directory />
            Options FollowSymLinks
            AllowOverride All
            {0}
        </Directory>
        <FilesMatch "^\.ht">
            {1}
        </FilesMatch>
        <FilesMatch "\.php$">
            SetHandler application/x-httpd-php
        </FilesMatch>
        """);

    /// <param name="file">The file.</param>
    /// <param name="urlPath">Where its folder lies in the site.</param>
    /// <param name="folder">Its folder on this machine, where that is not the one that it was read from.</param>
    public LoneHtaccess(LoadedConfig file, string urlPath, string? folder = null)
    {
        File = file;
        string at = Urls.RemoveDots(ConfigPath.Join("/" + urlPath.Trim('/'), ""), mergeSlashes: true)?.ToString().TrimEnd('/')
            ?? throw new ArgumentException($"'{urlPath}' climbs above the top of the site.", nameof(urlPath));
        string path = file.Effective[0].Location.File;
        string real = folder ?? (ConfigPath.IsAbsolute(path) ? ConfigPath.Parent(path) : file.State.ServerRoot);

        // Where the folder's own path ends as the URL path does, the site around it is real. Else it is made up.
        bool isInItsSite = real.EndsWith(at, StringComparison.Ordinal);
        string root = isInItsSite ? ConfigPath.TrimEnd(ConfigPath.Join(real[..^at.Length], "")) : real;
        string inSite = isInItsSite ? real : real.TrimEnd('/') + at;
        Folder = ConfigPath.Join(inSite, "");
        Top = ConfigPath.Join(root, "");
        Mount = isInItsSite ? null : (ByteString.Of(inSite), ByteString.Of(real));

        LoadOptions options = file.Options with
        {
            IsHtaccess = false,
            TextName = "<usual server>",
            AssumeAllModules = true,
            ResolvePaths = true,
            PreTransformPath = null,
            PostTransformPath = context => context.DirectiveName == "DocumentRoot" ? root : context.Path,
        };
        (string open, string closed) = options.IsBefore24 ? ("Allow from all", "Deny from all") : ("Require all granted", "Require all denied");
        Server = ApacheConfig.Parse(string.Format(CultureInfo.InvariantCulture, UsualServer, open, closed), options).Loaded;
    }

    public LoadedConfig File { get; }

    public LoadedConfig Server { get; }

    /// <summary>The file's folder, as the site has it and with its slash.</summary>
    public ByteString Folder { get; }

    /// <summary>The document root with its slash. No .htaccess file above it is read.</summary>
    public ByteString Top { get; }

    public (ByteString Site, ByteString Real)? Mount { get; }
}

// Turns TLS on for one site, as a certificate client would: on Debian, on CentOS or on Windows.
//
//     dotnet run --project docs/samples/EnableTls -- /etc/apache2 shop.example.com shop.crt shop.key undo.json [--redirect]
//     dotnet run --project docs/samples/EnableTls -- --undo undo.json
using ApacheConf;
using ApacheConf.Directives;

try
{
    switch (args)
    {
        case ["--undo", var undoFile]:
            ApacheConfig.Undo(undoFile);
            return 0;
        case [var server, var name, var certificate, var key, var undoFile, .. var flags] when flags is [] or ["--redirect"]:
            return Install(ApacheConfig.LoadCopy(server), name, certificate, key, undoFile, redirect: flags is [_]);
        default:
            Console.Error.WriteLine("usage: SERVER NAME CERTIFICATE KEY UNDO-FILE [--redirect], or --undo UNDO-FILE");
            return 2;
    }
}
catch (ApacheConfException refusal)
{
    Console.Error.WriteLine(refusal.Message);
    return 1;
}

static int Install(ApacheConfig config, string name, string certificate, string key, string undoFile, bool redirect)
{
    VirtualHost? host = config.VirtualHosts()
        .FirstOrDefault(host => host.ServerAliases.Prepend(host.ServerName).Contains(name, StringComparer.OrdinalIgnoreCase));
    if (host is null)
    {
        Console.Error.WriteLine($"No virtual host is called {name}.");
        return 1;
    }

    LoadSslModule(config);
    config.EnableTls(host, certificate, key, new TlsOptions { RedirectToHttps = redirect });

    // The preview has the edits, and the disk does not yet.
    IReadOnlyList<Diagnostic> found = config.Preview().Check();
    foreach (Diagnostic diagnostic in found)
    {
        Console.Error.WriteLine(diagnostic);
    }

    if (found.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
    {
        return 1;
    }

    IReadOnlyList<FileChange> changes = config.GetChanges();
    config.Save(new SaveOptions { UndoFile = undoFile });
    foreach (FileChange change in changes)
    {
        Console.WriteLine($"{(change.LinkTarget is null ? "Changed" : "Linked")} {change.File}");
    }

    Console.WriteLine(changes.Count == 0 ? "Nothing to change." : "Reload httpd now. If it refuses, use --undo.");
    return 0;
}

// On CentOS the package mod_ssl loads the module. Where that is missing, EnableTls says so.
static void LoadSslModule(ApacheConfig config)
{
    if (config.HasModule("ssl_module"))
    {
        return;
    }

    // Windows has the line in a comment.
    if (config.Root.CommentedOut("LoadModule", "ssl_module").FirstOrDefault() is { } line)
    {
        line.Uncomment();
    }
    else if (File.Exists(config.ServerRootRelative("mods-available/ssl.load")))
    {
        // This is what Debian's a2enmod ssl does.
        foreach (string file in (string[])["setenvif.load", "mime.load", "socache_shmcb.load", "ssl.load", "ssl.conf"])
        {
            config.AddLink($"mods-enabled/{file}", $"../mods-available/{file}");
        }
    }
}

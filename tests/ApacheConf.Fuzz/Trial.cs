using System.Diagnostics;
using System.IO.Abstractions.TestingHelpers;
using System.Text.Json;
using ApacheConf.Directives;

namespace ApacheConf.Fuzz;

/// <summary>Puts one input through all that a user could do with it.</summary>
internal static class Trial
{
    private static readonly LoadLimits Limits = new() { MaxTotalBytes = 4 << 20, MaxFiles = 300, MaxDiagnostics = 50 };

    /// <summary>What went wrong, in words that are the same for the same fault; null where nothing did.</summary>
    public static string FaultOf(Input input) => FaultOf(() => Run(input));

    /// <summary>What a run reports, or else that it threw or was slow.</summary>
    public static string FaultOf(Func<string> run)
    {
        try
        {
            Stopwatch clock = Stopwatch.StartNew();
            return run() ?? (clock.Elapsed > TimeSpan.FromSeconds(10) ? "slow" : null);
        }
        catch (Exception exception)
        {
            return $"{exception.GetType().Name} {exception.StackTrace.Split('\n').FirstOrDefault(frame => frame.Contains("at ApacheConf."))?.Trim()}";
        }
    }

    private static string Run(Input input)
    {
        MockFileSystem files = new(new Dictionary<string, MockFileData>
        {
            ["/r/httpd.conf"] = new(input.Files[0]),
            ["/r/inc"] = new(input.Files[1]),
            ["/r/www/.htaccess"] = new(input.Files[1]),
            ["/r/envvars"] = new(input.Files[2]),
        });
        ApacheConfig config = ApacheConfig.Load("/r/httpd.conf", new LoadOptions
        {
            FileSystem = files,
            Modules = ["macro", "perl", "alias", "rewrite", "headers", "proxy", "ssl", "authz_core", "authz_host"],
            ServerVersion = input.IsOld ? new(2, 2) : new(2, 4),
            Limits = Limits,
            ThrowOnError = false,
        });
        JsonDocument.Parse(config.Root.ToJson(), new JsonDocumentOptions { MaxDepth = 1000 }).Dispose();
        Ask(config);
        return config.Diagnostics.Any(found => found.Severity == DiagnosticSeverity.Error) ? null : Edit(config);
    }

    private static void Ask(ApacheConfig config)
    {
        RequestScope request = config.Resolve(new Uri("http://one.test/a/x.txt"));
        List<object> answers = [config.Root.ToString(), config.Effective.ToString(), config.Check(new CheckOptions { CheckFiles = true }), config.Listeners(), request.OverriderOf(config.Effective)];
        foreach (VirtualHost host in config.VirtualHosts().Take(3).Append(config.MainServer()))
        {
            answers.AddRange(host.ToString(), host.AccessLogs, host.Aliases, host.Redirects, host.Proxies, host.CertificateFiles, host.DefaultFor, TranslationSettings.Read(host.Scope).ToString());
        }

        answers.AddRange(Post200Settings.Read(request).ToString(), ModPerlSettings.Read(request).ToString());
        GC.KeepAlive(answers);
    }

    private static string Edit(ApacheConfig config)
    {
        try
        {
            Directive added = config.Root.Add("Added", "a b");
            if (config.Preview().Root.FindDown("Added").Count(line => line.Value == "\"a b\"") != config.Root.FindDown("Added").Count())
            {
                return "an added line does not read back";
            }

            if (!config.Preview().Effective.Lookup("Added").Any())
            {
                return "an added line is not on the top level";
            }

            added.Remove();
            if (config.GetChanges().Count > 0)
            {
                return "add then remove changed the bytes";
            }

            Directive last = config.Root.Descendants().LastOrDefault(node => node.Origin is null && node.IsActive);
            last?.SetArguments([.. last.OriginalArguments.Select(word => word.Replace("\r", "")), "more"]).InsertAfter("After").CommentOut();
            return null;
        }
        catch (Exception exception) when (exception is ApacheConfException || exception.GetType() == typeof(ArgumentException))
        {
            return null; // A refusal is an answer.
        }
    }
}

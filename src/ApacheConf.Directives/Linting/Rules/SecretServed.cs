using ApacheConf.Directives.Linting.Proving;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Ssl;
using ApacheConf.Directives.Probing;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Linting.Rules;

/// <summary>A password file, key, repository or environment file that anyone can fetch. None is opened.</summary>
internal static class SecretServed
{
    private const int MaxOfOneName = 20;

    private static readonly string[] PasswordFiles = ["AuthUserFile", "AuthDBMUserFile"];

    private static readonly ByteString[] Templates =
        ["example", "sample", "dist", "template", "default", "defaults", "test"];

    public static IEnumerable<Finding> Find(Survey survey)
    {
        HashSet<ByteString> reported = [];
        return Named(survey, reported).Concat(OnDisk(survey, reported));
    }

    private static IEnumerable<Finding> Named(Survey survey, HashSet<ByteString> reported)
    {
        HashSet<ByteString> tried = [];
        IEnumerable<Directive> inProviders = survey.Site.Hosts.Main.Section.FindDown("AuthnProviderAlias")
            .SelectMany(provider => provider.FindDown(PasswordFiles));
        IEnumerable<Directive> lines = survey.Sections.SelectMany(LinesWithSecrets).Concat(inProviders);
        foreach (Directive line in lines.Where(line => line.Arguments.Count > 0))
        {
            ByteString file = survey.Site.Facts.Absolute(line.Arguments[0]);
            bool isNew = tried.Add(file) && !IsLeftToMainFile(survey, file);
            IEnumerable<Route> routes = isNew ? survey.Routes.ToFile(file, null) : [];
            if (survey.Prover.Show(routes, trial => Serves(survey, trial)) is { } trial)
            {
                reported.Add(file);
                string kind = PasswordFiles.Any(line.Is) ? "password file" : "key";
                string message = $"Anyone can fetch this {kind} as {trial.Url}. "
                    + "Move it out of the folders that are served.";
                yield return new Finding(line, message, trial.Proof) { Argument = 0 };
            }
        }
    }

    private static IEnumerable<Directive> LinesWithSecrets(SiteSection section) =>
        [.. section.Layer.AllOf([.. PasswordFiles, "SessionCryptoPassphraseFile"]), .. SslModule.KeyLinesIn(section.Layer)];

    private static IEnumerable<Finding> OnDisk(Survey survey, HashSet<ByteString> reported)
    {
        Dictionary<ByteString, ByteString[]> secrets = [];
        foreach (VirtualHost host in survey.Origins.Reachable)
        {
            foreach (ByteString folder in survey.Routes.ServedBy(host).Select(served => served.Folder))
            {
                if (!secrets.TryGetValue(folder, out ByteString[]? files))
                {
                    files = secrets[folder] = [.. SecretsUnder(survey, folder)];
                }

                foreach (ByteString file in files.Where(file => !reported.Contains(file)))
                {
                    IEnumerable<Route> routes = survey.Routes.ToFile(file, host);
                    if (survey.Prover.ShowAsItIs(routes, trial => Serves(survey, trial)) is { } trial)
                    {
                        reported.Add(file);
                        yield return Report(survey, trial, KindOf(file)!);
                    }
                }
            }
        }
    }

    private static IEnumerable<ByteString> SecretsUnder(Survey survey, ByteString folder) =>
        survey.Listing.FilesUnder(folder)
            .Where(file => KindOf(file) is not null && !IsLeftToMainFile(survey, file))
            .GroupBy(ConfigPath.Name)
            .SelectMany(files => files.Take(MaxOfOneName));

    // Every stock main file denies ".ht*", so a site's file that is read without its main file is not blamed for those.
    private static bool IsLeftToMainFile(Survey survey, ByteString file) =>
        ConfigPath.Name(file).Begins(".ht") && survey.IsFragment;

    private static string? KindOf(ByteString file)
    {
        ByteString name = ConfigPath.Name(file);
        if (Urls.FolderOf(file).EndsWith("/.git/"))
        {
            return ".git";
        }

        if (name == ".env" || (name.Begins(".env.") && !name.Split('.').Intersect(Templates).Any()))
        {
            return ".env";
        }

        return name.Begins(".ht") && !name.Begins(".htm") ? ".ht" : null;
    }

    private static bool Serves(Survey survey, Trial trial)
    {
        ByteString file = survey.Site.Files.RealPath(trial.Route.File) ?? trial.Route.File;
        return trial.Response is { Status: Status.Ok, Handler: null }
            && trial.Response.FileName == file.DecodeUtf8();
    }

    private static Finding Report(Survey survey, Trial trial, string kind)
    {
        Directive? mapper = trial.Response.Trace.Select(step => step.Source)
            .LastOrDefault(line => line?.Is("DocumentRoot") == true || line?.Parsed<AliasRule>() is { IsScript: false });
        Directive? lone = survey.Site.Lone?.File.Effective[0];
        Directive line = lone?.FirstChild ?? lone ?? mapper ?? trial.Response.VirtualHost.Section;
        (string harm, string remedy) = kind switch
        {
            ".git" => (", and with it the repository's whole history", @"add: RedirectMatch 404 /\.git"),
            ".env" => (", which is where applications keep their passwords", "deny it in <Files \".env*\">"),
            _ => ("", "deny it in <Files \".ht*\">, and see that no <Location> grants access again"),
        };
        string message = $"Anyone can fetch {trial.Url}{harm}. Move it out of the site, or {remedy}";
        return new Finding(line, kind == ".git" ? message : message + ".", trial.Proof)
        {
            Subject = kind == ".git" ? kind : ConfigPath.Name(trial.Route.File),
        };
    }
}

using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Jk;

/// <summary>mod_jk's mapping of URLs to Tomcat.</summary>
internal sealed class JkModule : Module<JkSettings>, IGivesClues
{
    private const string Handler = "jakarta-servlet";
    private const string WorkerNote = "JK_WORKER_NAME";

    private JkModule()
        : base("jk")
    {
        Stores("JkMount JkUnMount", StoreMount);
        Stores("JkMountFile", (settings, line) => settings.MountFile = line.FileSetting(0));
        Stores("JkAutoAlias", (settings, line) => settings.AutoAlias = line.Directive);
        Reads("JkMountCopy", line => line.Keyword<MountCopy>(), (settings, copy) => settings.Copy = copy);
        Stores("JkStripSession", (settings, line) => settings.SessionName = SessionNameOf(line));
        Stores("JkOptions", StoreOptions);
        Checks("JkMount JkUnMount", CheckMount);

        // They show that the module is in use, and it then judges every path.
        Stores("JkWorkersFile JkWorkerProperty", (_, _) => { });
        On(Phase.Translate, Hook.Middle, request =>
            OfServer(request) is { } own ? Mount(request, own) : Status.Declined);

        // It looks again when the URL is mapped, so it also takes a request that an Alias has taken.
        On(Phase.Map, Hook.Middle, KeepFromDisk);
    }

    public static JkModule Instance { get; } = new();

    /// <summary>The directives that are the server's even where they stand in a <c>&lt;Location&gt;</c>.</summary>
    public static string[] ServerWide { get; } = ["JkMount", "JkUnMount"];

    public override bool NotesVariablesIn(Line line) => line.Definition.Name.Begins("JkWorker");

    public Clue? ClueOf(Directive line, HostContent host) => (line.Name.Lower(), line.Arguments) switch
    {
        ("jkmountfile", _) => Clue.Of(
            from entry in host.Read(line, JkMount.ParseFile) ?? []
            from mount in JkMount.Of(line, entry.Key, entry.Value)
            select Tweak.Path.Of(PathClues.TextFor(mount.Pattern))),
        ("jkstripsession", var words) => Clue.Of([new Tweak.Suffix((words.ElementAtOrDefault(1) ?? ";jsessionid") + "=1")]),
        ("jkoptions", _) => Clue.Of([new Tweak.Fill("a%25b")]),
        _ => null,
    };

    protected override JkSettings Merge(JkSettings outer, JkSettings inner) => inner;

    private static void CheckMount(Line line)
    {
        if (line.Count != (line.Place.IsPerDirectory ? 1 : 2))
        {
            line.RefuseCount("a URL pattern and a worker, or inside <Location> only the worker");
        }
        else if (line.Count == 2)
        {
            line.Judge(0, ValueRules.Unless(path => path.StartsWith('/'), "a URL pattern that starts with /"));
        }
    }

    private static void StoreMount(JkSettings settings, Line line)
    {
        if (line.Count == 0)
        {
            return;
        }

        ByteString pattern = line.Count > 1 ? line.Bytes(0) : line.BytesOf(SectionKinds.PatternOf(line.Place.Section));
        ByteString rule = line.Is("JkUnMount") ? "!" + pattern : pattern;
        settings.Mounts[rule] = [.. JkMount.Of(line.Directive, rule, line[^1])];
    }

    private static ByteString SessionNameOf(Line line) => line.Count switch
    {
        _ when !line.IsOn => "",
        1 => ";jsessionid",
        _ => line.Bytes(1),
    };

    private static void StoreOptions(JkSettings settings, Line line)
    {
        if (line.Arguments.LastOrDefault(word => word.TrimStart('+', '-').Is("RejectUnsafeURI")) is { } option)
        {
            settings.RejectsUnsafe = !option.StartsWith('-');
        }
    }

    // Null where the module has nothing to do with the request.
    private static JkSettings? OfServer(Request request)
    {
        if (request.IsProxied || request.Server.Settings.Of(Instance) is null)
        {
            return null;
        }

        JkSettings main = Instance.In(request.Server.Layers[0]);
        return request.Server.Layers is [_, var host] ? main.WithHost(Instance.In(host)) : main;
    }

    private static IEnumerable<JkMount> MountsOf(Request request, JkSettings settings)
    {
        IEnumerable<JkMount> written = settings.Mounts.Values.SelectMany(mounts => mounts);
        if (settings.MountFile is not { } file)
        {
            return written;
        }

        KeyValuePair<ByteString, ByteString>[] lines = request.ReadFile(file.Source, file.Value, JkMount.ParseFile) ?? [];
        return lines.SelectMany(line => JkMount.Of(file.Source, line.Key, line.Value)).Concat(written);
    }

    private static int Mount(Request request, JkSettings settings)
    {
        if (!request.Path.StartsWith('/') || request.Environment["no-jk"] is not null)
        {
            return Status.Declined;
        }

        ServletPath path = new(request.Path);
        if (path.ClimbsOut)
        {
            request.Note(null, "to mod_jk, {0} climbs above the root", request.Path);
            return Status.BadRequest;
        }

        if (Choose(request, settings, path.Plain) is not { } mount)
        {
            if (settings.AutoAlias is { } alias)
            {
                const string Reason = "mod_jk may map the request by this line, which is not simulated.";
                request.Doubt(alias, UndecidedCodes.Module, Reason, "JkAutoAlias does not map the request");
            }

            return Status.Declined;
        }

        // From here on the path has no parameters, so <Location> sees what Tomcat will.
        (request.Path, request.Handler, request.MappedBy) = (path.Plain, Handler, mount.Source);
        request.Notes.Set(WorkerNote, mount.Worker);
        request.Applied(mount.Source, "{0} is passed to the worker {1}", request.Path, mount.Worker);
        return Status.Handled;
    }

    private static JkMount? Choose(Request request, JkSettings settings, ByteString path)
    {
        if (settings.RejectsUnsafe == true && path.AsSpan().ContainsAny('%', '\\'))
        {
            return null;
        }

        List<JkMount> matching = [.. MountsOf(request, settings).Where(mount => mount.Matches(path))];
        JkMount? best = matching.Where(mount => !mount.Excludes)
            .MaxBy(mount => (mount.Pattern.AsSpan().Count('/'), mount.Pattern.Length));
        JkMount? exclusion = matching.Find(mount =>
            mount.Excludes && (mount.Worker == "*" || mount.Worker == best?.Worker));
        if (best is null || exclusion is null)
        {
            return best;
        }

        request.Applied(exclusion.Source, "{0} is not passed to Tomcat", request.Path);
        return null;
    }

    private static int KeepFromDisk(Request request)
    {
        if (OfServer(request) is not { } settings)
        {
            return Status.Declined;
        }

        int status = request.Notes[WorkerNote] is null ? Mount(request, settings) : Status.Handled;
        if (status == Status.Handled)
        {
            PretendFile(request);
        }
        else if (settings is { HasMounts: true, SessionName: { Length: > 0 } name }
            && request.Environment["no-jk"] is null)
        {
            request.Path = WithoutParameter(request.Path, name);
            request.FileName = request.FileName is null ? null : WithoutParameter(request.FileName, name);
        }

        return status;
    }

    // Only an index file is looked for on the disk, in the folder that was asked for.
    private static void PretendFile(Request request)
    {
        request.FileName = ConfigPath.Name(request.Path);
        if (request.Parent is not { } parent)
        {
            return;
        }

        if (request.Notes[WorkerNote] is { } worker)
        {
            parent.Handler = Handler;
            parent.Notes.Set(WorkerNote, worker);
        }

        if (parent.FileName is [.., '/'] folder)
        {
            request.FileName = folder + request.FileName;
            request.File = request.FileAt(request.MappedBy, request.FileName);
        }
    }

    private static ByteString WithoutParameter(ByteString path, ByteString name)
    {
        int start = path.IndexOf(name);
        if (start < 0)
        {
            return path;
        }

        int end = path.Latin1.IndexOfAny([';', '/'], start + name.Length);
        return end < 0 ? path[..start] : path[..start] + path[end..];
    }
}

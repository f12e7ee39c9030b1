using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>A back end with its parameters, as one line or several have defined it.</summary>
/// <param name="Source">The first of those lines.</param>
/// <param name="Name">Its URL, as httpd compares it.</param>
/// <param name="Parameters">Its <c>key=value</c> words.</param>
internal sealed record Worker(Directive Source, string Name, IReadOnlyDictionary<string, string> Parameters)
{
    /// <summary>Whether a <c>$1</c> in <see cref="Name"/> stands for any text, as in a <c>ProxyPassMatch</c>.</summary>
    public bool IsPattern { get; init; }

    /// <summary>Whether it is neither disabled nor stopped.</summary>
    public bool IsUsable => !HasStatus('D') && !HasStatus('S');

    public static Worker Of(Backend backend) => new(backend.Source, NameOf(backend.Url), backend.Parameters);

    public static string NameOf(string url)
    {
        (string origin, string path) = KnownWorkers.Split(url);
        return origin.Lower() + path;
    }

    /// <summary>Whether <c>status=</c> sets a letter. A sign counts for the letter after it.</summary>
    public bool HasStatus(char letter)
    {
        string status = Parameters.GetValueOrDefault("status", "").Upper();
        int at = status.LastIndexOf(letter);
        return at == 0 || (at > 0 && status[at - 1] != '-');
    }

    /// <summary>For a pattern: whether it fits the start of a URL. httpd tries none that is longer than the URL.</summary>
    public bool Fits(string name)
    {
        string[] parts = Name.Split('$');
        int at = name.Begins(parts[0]) ? parts[0].Length : -1;
        foreach (string part in parts.Skip(1).Select(part => part is [>= '0' and <= '9', ..] ? part[1..] : "$" + part))
        {
            at = at >= 0 && name.IndexOf(part, at, StringComparison.Ordinal) is >= 0 and var found ? found + part.Length : -1;
        }

        return at >= 0 && Name.Length <= name.Length;
    }
}

/// <summary>
/// The workers and balancers of one server. A request gets the worker with the longest name that starts its URL, which
/// need not be that of its own line: after <c>ProxyPass /a http://app/ upgrade=websocket</c>, every rule that leads to
/// <c>http://app/</c> passes WebSockets on.
/// </summary>
internal sealed class Workers
{
    private readonly WorkerList _own;
    private readonly WorkerList _inherited;

    private Workers(ServerRecord server)
    {
        ServerBackends lines = new(server);
        (_own, _inherited) = (DefinedBy(lines.OwnLines), DefinedBy(lines.InheritsWorkers ? lines.MainLines : []));
        Balancers = lines.Balancers().ToDictionary(balancer => balancer.Url);
    }

    public IReadOnlyDictionary<string, Balancer> Balancers { get; }

    public static Workers Of(ServerRecord server) => server.Cache.GetOrAdd(server, static record => new Workers(record));

    /// <summary>Null where no line defines one for the URL.</summary>
    public Worker? For(Request request, string url)
    {
        string name = Worker.NameOf(url);
        Worker?[] plain = [_inherited.Find(name, isPattern: false), _own.Find(name, isPattern: false)];
        Worker? worker = Longest([.. plain, _inherited.Find(name, isPattern: true), _own.Find(name, isPattern: true)]);
        return worker is { IsPattern: true, Parameters.Count: > 0 } && request.IsBefore(ProxyChanges.MatchWorkers) ? Longest(plain) : worker;
    }

    private static Worker? Longest(IEnumerable<Worker?> workers) => workers.MaxBy(worker => worker?.Name.Length ?? 0);

    private static WorkerList DefinedBy(IEnumerable<Directive> lines)
    {
        WorkerList workers = new();
        foreach (Directive line in lines)
        {
            if (WorkerOf(line) is not { } named || KnownWorkers.IsBalancer(named.Name))
            {
                continue;
            }

            // A ProxyPass loses its parameters where an earlier worker serves its URL. ProxySet adds to that worker's.
            Worker? earlier = workers.Find(named.Name, named.IsPattern);
            if (earlier is null)
            {
                workers.Set(named);
            }
            else if (!line.IsA<ProxyRule>())
            {
                IEnumerable<string> words = earlier.Parameters.Concat(named.Parameters).Select(pair => $"{pair.Key}={pair.Value}");
                workers.Set(earlier with { Parameters = Backend.ParametersIn(words) });
            }
        }

        return workers;
    }

    private static Worker? WorkerOf(Directive line)
    {
        if (line.Parsed<ProxyRule>() is { Backend: { } backend } rule)
        {
            return Worker.Of(backend) with { IsPattern = rule.Regex is not null && backend.Url.Contains('$') };
        }

        string? url = ProxyModule.UrlTunedBy(line);
        bool hasParameters = line.Arguments.Any(word => word != url && word.Contains('='));
        return url is null || !hasParameters || Wildcard.IsPattern(url)
            ? null
            : Worker.Of(new Backend(line, url, line.Arguments.Where(word => word != url)));
    }

    private sealed class WorkerList
    {
        private readonly Dictionary<string, Worker> _plain = [];
        private readonly SortedSet<int> _lengths = [];
        private readonly OrderedDictionary<string, Worker> _patterns = [];

        public void Set(Worker worker)
        {
            (worker.IsPattern ? (IDictionary<string, Worker>)_patterns : _plain)[worker.Name] = worker;
            _lengths.Add(worker.Name.Length);
        }

        // A name must cover the whole host and port, so http://app:80 is no worker for http://app:8080.
        public Worker? Find(string name, bool isPattern) => isPattern
            ? Longest(_patterns.Values.Where(worker => worker.Fits(name)))
            : _lengths.GetViewBetween(KnownWorkers.Split(name).Origin.Length, name.Length).Reverse()
                .Select(length => _plain.GetValueOrDefault(name[..length]))
                .FirstOrDefault(worker => worker is not null);
    }
}

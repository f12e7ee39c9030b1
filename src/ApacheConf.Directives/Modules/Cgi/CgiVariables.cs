using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Cgi;

/// <summary>The variables that a script gets: those that the configuration has set, the request's headers, and CGI's own.</summary>
internal sealed class CgiVariables
{
    private static readonly VersionChange ProxyHeader = new(24, "passes a Proxy header on as HTTP_PROXY", "CVE-2016-5387");
    private static readonly VersionChange RedirectUrl = new(18, "makes REDIRECT_URL a whole URL") { From = 17 };
    private static readonly VersionChange OwnPath = new(59, "lets no SetEnv change PATH");

    private readonly Request _request;
    private readonly CgiSettings _settings;
    private readonly Table _table;

    private CgiVariables(Request request) =>
        (_request, _settings, _table) = (request, CgiModule.Instance.For(request), new Table(request.Exchange.Doubts));

    /// <param name="request">The request.</param>
    /// <param name="script">The value of <c>SCRIPT_FILENAME</c>.</param>
    /// <param name="areKept">Whether they become the request's own variables, where a <c>Header</c> line can read them.</param>
    public static Table Of(Request request, ByteString? script, bool areKept)
    {
        CgiVariables variables = new(request);
        variables.AddConfigured();
        variables.AddHeaders();
        variables.AddServer();
        variables.AddClient();
        variables.AddEarlierRound();
        variables.AddRequest(script);
        if (areKept)
        {
            request.Environment.Clear();
            request.Environment.AddAll(variables._table);
        }

        return areKept ? request.Environment : variables._table;
    }

    // Of a name that is set twice, the script gets the last value, though httpd's own modules find the first.
    private void AddConfigured()
    {
        foreach (Table.Entry entry in _request.Environment.Entries)
        {
            _table.Set(entry);
        }
    }

    private void AddHeaders()
    {
        foreach (Table.Entry header in _request.RequestHeaders.Entries)
        {
            if (NameOf(header.Name) is not { } name)
            {
                continue;
            }

            // httpd removes repeats only while it merges with the configured variables.
            if (_request.Environment.Entries.Count == 0)
            {
                _table.Add(name, header.Value, header.Doubt);
            }
            else
            {
                _table.Set(name, header.Value, header.Doubt);
            }
        }
    }

    private string? NameOf(string header)
    {
        string name = header.Upper().Replace('-', '_');
        if (!header.All(c => c == '-' || char.IsAsciiLetterOrDigit(c)))
        {
            _request.Note(null, "the script does not get {0}, since its name has more than letters, digits and hyphens", header);
            return null;
        }

        return name switch
        {
            "CONTENT_TYPE" or "CONTENT_LENGTH" => name,
            "PROXY" when !_request.IsBefore(ProxyHeader) => null,
            "AUTHORIZATION" or "PROXY_AUTHORIZATION" when !PassesAuthorization(header) => null,
            _ => "HTTP_" + name,
        };
    }

    private bool PassesAuthorization(string header)
    {
        if (_settings.PassesAuthorization is { } line)
        {
            _request.Applied(line.Source, line.Value ? "the script gets {0}" : "withholds {0} from the script", header);
            return line.Value;
        }

        _request.Note(null, "httpd withholds {0} from a script, unless CGIPassAuth is On", header);
        return false;
    }

    private void AddServer()
    {
        if (!_table.Has("PATH") || _request.IsBefore(OwnPath))
        {
            AddUnknown("PATH", UndecidedCodes.Machine);
        }

        AddUnknown("SERVER_SIGNATURE", UndecidedCodes.Machine);
        AddUnknown("SERVER_SOFTWARE", UndecidedCodes.Machine);
        AddShared("SERVER_NAME", "SERVER_ADDR", "SERVER_PORT", "SERVER_ADMIN", "REQUEST_SCHEME");
        AddShared("DOCUMENT_ROOT", "CONTEXT_PREFIX", "CONTEXT_DOCUMENT_ROOT");
    }

    private void AddClient()
    {
        AddShared("REMOTE_ADDR");
        AddUnknown("REMOTE_PORT", UndecidedCodes.Connection);
        if (CoreModule.Instance.For(_request).HostnameLookups is HostnameLookups.On or HostnameLookups.Double)
        {
            AddUnknown("REMOTE_HOST", UndecidedCodes.Dns);
        }

        AddIfSet("REMOTE_USER", _request.User);
        AddIfSet("AUTH_TYPE", _request.AuthType);
    }

    private void AddEarlierRound()
    {
        if (_request.Previous is not { } previous)
        {
            return;
        }

        Request? loggedIn = _request;
        while (loggedIn is { User: null })
        {
            loggedIn = loggedIn.Previous;
        }

        AddIfSet("REDIRECT_REMOTE_USER", loggedIn == _request ? null : loggedIn?.User);
        AddIfSet("REDIRECT_QUERY_STRING", previous.Query);
        _table.Set("REDIRECT_URL", previous.Path);
        if (_settings.QualifiesRedirectUrl is { Value: true } || _request.IsBefore(RedirectUrl))
        {
            _table.Set(previous.EntryFor("REDIRECT_URL", earlier => Urls.WithQuery(earlier.Origin() + earlier.ParsedPath, earlier.Target.Cut('?').After)));
        }

        if (_settings.QualifiesRedirectUrl is { } line)
        {
            _request.Applied(line.Source, "shapes REDIRECT_URL");
        }
    }

    private void AddRequest(ByteString? script)
    {
        _table.Set("GATEWAY_INTERFACE", "CGI/1.1");
        AddShared("SERVER_PROTOCOL", "REQUEST_METHOD", "QUERY_STRING");
        _table.Set("REQUEST_URI", _settings.GivesCurrentPath?.Value == true ? _request.Path : _request.Exchange.RequestLine.Split(' ')[1]);
        if (_settings.GivesCurrentPath is { } line)
        {
            _request.Applied(line.Source, "shapes REQUEST_URI");
        }

        _table.Set("SCRIPT_FILENAME", script);
        _table.Set("SCRIPT_NAME", _request.Path);
        if (_request.PathInfo is { Length: > 0 } pathInfo)
        {
            _table.Set("SCRIPT_NAME", WithoutEnding(_request.Path, pathInfo));
            _table.Set("PATH_INFO", pathInfo);
            AddTranslated(pathInfo);
        }
    }

    // PATH_TRANSLATED is where the path info would lead as a URL of its own.
    private void AddTranslated(ByteString pathInfo)
    {
        const string Name = "PATH_TRANSLATED";
        if (!DocumentRoots.IsHere(_request))
        {
            AddUnknown(Name, UndecidedCodes.Disk);
            return;
        }

        Exchange exchange = _request.Exchange;
        (TraceDetail detail, bool loops) = (exchange.Detail, exchange.Loops);
        exchange.Detail = TraceDetail.None;
        Table.Entry translated = _request.EntryFor(
            Name,
            request => request.LookUpUrl(null, Urls.Escape(pathInfo)) is { FileName: { } file } lookup ? file + lookup.PathInfo : null);
        (exchange.Detail, exchange.Loops) = (detail, loops);
        if (translated.Value is not null || translated.Doubt is not null)
        {
            _table.Set(translated);
        }
    }

    // The path up to the slash at which its ending in common with the path info starts. Repeated slashes count as one.
    private static ByteString WithoutEnding(ByteString path, ByteString pathInfo)
    {
        int end = path.Length;
        for (int i = pathInfo.Length - 1; i >= 0 && end > 0 && path[end - 1] == pathInfo[i]; i--)
        {
            end = pathInfo[i] == '/' ? path[..end].TrimEnd('/').Length : end - 1;
        }

        int slash = path.IndexOf('/', Math.Max(0, end - 1));
        return slash < 0 ? path : path[..slash];
    }

    // Those that expressions and mod_rewrite know by the same name.
    private void AddShared(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            _table.Set(_request.EntryFor(name, request => ServerVariables.Find(request, request.Server.Section, name)));
        }
    }

    private void AddUnknown(string name, string code) => _table.Set(name, "", _request.Unknowable(name, code));

    private void AddIfSet(string name, ByteString? value)
    {
        if (value is not null)
        {
            _table.Set(name, value);
        }
    }
}

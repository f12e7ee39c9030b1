using System.Net;
using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Simulation;

/// <summary>A request as it reaches the server: its host is chosen, and its first line and headers are judged.</summary>
internal sealed class Arrival
{
    public static readonly IPAddress Stranger = IPAddress.Parse("203.0.113.1");

    private readonly Site _site;
    private readonly RequestUrl _url;
    private readonly string _name;
    private readonly bool _hostIsValid;
    private readonly bool _portSpeaksTls;

    public Arrival(Site site, SimulatedRequest sent, RequestUrl url, CancellationToken cancellation)
    {
        _site = site;
        Sent = Urls.IsUrl(sent.Url) && sent.Url.BeginsInAnyCase(url.Scheme + "://") ? sent : sent with { Url = url.ToString() };
        Doubts doubts = new();
        Table headers = SentHeaders.Of(sent, url, site.Options.BehindTlsProxy, doubts);
        _url = url = site.AsItArrives(url);
        HostAddress? named = HostNames.Parse(headers["Host"]!.ToString());
        _hostIsValid = named is not null;

        string name = _name = named?.Host.Lower().TrimEnd('.') ?? "";
        IPAddress? local = sent.LocalAddress ?? (IPAddress.TryParse(url.Host, out IPAddress? literal) ? literal : null);
        (Host, Choice) = HostSelection.Choose(site.Hosts, name, url, local, doubts);
        if (site.Facts.HasUnread && Choice is HostChoice.DefaultForAddress or HostChoice.MainServer)
        {
            HostSelection.DoubtUnreadNames(site, Host, name, url.Port, doubts);
        }

        // httpd starts TLS before it knows the name, so the address's default host decides.
        HostGroup? group = HostSelection.GroupOf(site.Hosts, url.Port, local);
        _portSpeaksTls = (group?.Default ?? Host).Record.UsesTls;
        Exchange exchange = new()
        {
            Facts = site.Facts,
            Files = site.Files,
            Prepare = site.Cycle.PrepareSubrequest,
            RequestLine = $"{sent.Method} {url.Target} HTTP/1.1",
            HostName = _hostIsValid ? name : Host.ServerName ?? "",
            HostPort = named?.Port,
            LocalPort = url.Port,
            LocalAddress = local,
            Peer = Unmapped(sent.Client ?? Stranger),
            Tls = url.Scheme == "https" ? Handshake(group) : null,
            Reply = SentHeaders.Checked(sent.Reply),
            Login = sent.User is null ? null : ByteString.Of(sent.User),
            Time = sent.Time ?? DateTimeOffset.Now,
            AssumesPages = site.Options.AssumePages,
            Cancellation = cancellation,
            Doubts = doubts,
        };
        exchange.AddDiagnostics(site.OutdatedWarning);
        First = new Request(exchange, Host.Record, sent.Method, url.Target, headers, exchange.Peer);
    }

    /// <summary>The request as the caller gave it, with a whole URL.</summary>
    public SimulatedRequest Sent { get; }

    public VirtualHost Host { get; }

    public HostChoice Choice { get; }

    public Request First { get; private set; }

    public Site Site => _site;

    // A host for the port shows that it is meant to be open.
    private bool MayListenElsewhere => !Host.IsMainServer
        && (_site.Facts.IsPartial || _site.Facts.MayLackModules || _site.DoubtOfModules is not null
            || _site.Facts.Config.Options.BaseFolder is not null || HasListenBehindDefine);

    // SUSE's start script defines SSL, and a copy may lack the file that says so.
    private bool HasListenBehindDefine => _site.Facts.Config.Options.Area is not null
        && _site.Facts.Config.Written[0].FindDown("Listen").Any(line => !line.IsActive
            && line.Arguments is [var address, ..] && address.Split(':')[^1] == Numbers.Text(_url.Port));

    /// <summary>Notes what makes the connection itself doubtful, and gives the status with which httpd refuses it, if it does.</summary>
    public int? JudgeConnection()
    {
        if (_site.DoubtOfServer is { } doubt)
        {
            First.Exchange.Doubts.Add(doubt);
        }

        if (_site.DoubtOfModules is { } modules)
        {
            First.Exchange.Doubts.Add(modules);
        }

        string port = Numbers.Text(_url.Port);
        bool? isListening = _site.Hosts.ListensOn(_url.Port);
        if (isListening == false)
        {
            string ports = string.Join(" or ", _site.Hosts.Listeners.Select(group => group.Key.Port).Distinct().Take(5));
            string reason = $"No Listen names port {port}, so httpd never gets the request. Give the URL port {ports}.";
            First.Doubt(
                _site.Hosts.Main.Section,
                UndecidedCodes.Connection,
                reason,
                MayListenElsewhere ? $"the server does listen on port {port}" : null);
        }
        else if (isListening == true && First.Exchange.IsTls && !_portSpeaksTls)
        {
            First.Doubt(null, UndecidedCodes.Connection, $"The server does not speak TLS on port {port}. Give an http URL.");
        }
        else if (isListening == true && First.Exchange.IsTls && !First.Server.UsesTls)
        {
            string reason = $"This host has no TLS, but the first host of port {port} has.";
            First.Doubt(
                null,
                UndecidedCodes.Connection,
                reason,
                "the client accepts the certificate of the port's first host");
        }
        else if (!First.Exchange.IsTls && _portSpeaksTls)
        {
            return Refuse(Status.BadRequest, "the server speaks only TLS on this port");
        }
        else if (!First.Exchange.IsTls && First.Server.UsesTls)
        {
            First.Doubt(null, UndecidedCodes.Connection, $"This host has TLS, but the first host of port {port} has none.");
        }

        return JudgeSyntax();
    }

    /// <summary>The status with which httpd refuses the request's host, if it does.</summary>
    public int? JudgeHost()
    {
        if (!_hostIsValid)
        {
            HttpProtocol.DoubtIfLenient(First);
            return Refuse(Status.BadRequest, "the Host header is not valid");
        }

        if (_name.Contains('_') && First.IsBefore(CoreChanges.Underscore))
        {
            return Status.BadRequest;
        }

        bool isNamed = Choice is HostChoice.ServerName or HostChoice.ServerAlias || Host.ServerName.Is(First.Exchange.HostName);
        if (!isNamed && CoreModule.Instance.ForServer(First).ChecksHost is { Value: true } check)
        {
            First.MappedBy = check.Source;
            First.Applied(check.Source, "no host has the name {0}", First.Exchange.HostName);
            return Status.BadRequest;
        }

        return null;
    }

    private static IPAddress Unmapped(IPAddress address) => address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;

    private TlsConnection Handshake(HostGroup? group)
    {
        string? name = IPAddress.TryParse(_url.Host, out _) ? null : _url.Host.TrimEnd('.');
        bool isOfRequest = _hostIsValid && name == _name;
        VirtualHost host = isOfRequest ? Host : (name is null ? null : group?.Find(name)) ?? group?.Default ?? Host;
        return new TlsConnection(name, host.Record, group?.Count > 1);
    }

    private int? JudgeSyntax()
    {
        // The request is read before its name is known, so by the first host of its address.
        ServerRecord reader = HostSelection.GroupOf(_site.Hosts, _url.Port, First.Exchange.LocalAddress)?.Default.Record
            ?? First.Server;
        bool isTooLong = First.Exchange.RequestLine.Length > reader.MaxRequestLine() + 1;
        string? fault = isTooLong ? "the request's line is longer than LimitRequestLine" : FramingFault(reader);
        Directive? onlyKnownMethods = HttpProtocol.LineAgainst(First.Method, reader, _site.Facts);
        if (fault is null && onlyKnownMethods is null)
        {
            return JudgeHost() ?? JudgeExpectation();
        }

        First = new Request(First.Exchange, reader, First.Method, First.Target, First.RequestHeaders, First.Client);
        if (!isTooLong && onlyKnownMethods is not null)
        {
            First.Applied(onlyKnownMethods, "refuses the method {0}, which httpd does not know", First.Method);
            return Status.NotImplemented;
        }

        if (!isTooLong && Urls.HasSpaceOrControl(_url.Target))
        {
            HttpProtocol.DoubtIfLenient(First);
        }

        return Refuse(isTooLong ? Status.UriTooLong : Status.BadRequest, fault!);
    }

    private string? FramingFault(ServerRecord reader)
    {
        if (Urls.HasSpaceOrControl(_url.Target))
        {
            return "the URL has a space or a control character; a browser would send %20";
        }

        Table headers = First.RequestHeaders;
        int longest = reader.MaxHeaderLine() + 1;
        if (headers.Entries.Any(header => header.Name.Length + 2 + header.Value!.Length > longest))
        {
            return "a header is longer than LimitRequestFieldSize";
        }

        int most = reader.MaxHeaders();
        if (most > 0 && headers.Entries.Count > most)
        {
            return "there are more headers than LimitRequestFields";
        }

        if (headers["Content-Length"] is { } length && (length == "" || !length.All(char.IsAsciiDigit)))
        {
            return "Content-Length is no number";
        }

        if (headers["Transfer-Encoding"] is { } codings && !codings.Split(',')[^1].Trim().Is("chunked"))
        {
            return "Transfer-Encoding does not end in chunked";
        }

        return First.Method == "CONNECT" ? "CONNECT takes a host and a port, and no path" : null;
    }

    private int? JudgeExpectation() =>
        First.RequestHeaders["Expect"] is { Length: > 0 } wish && !wish.Is("100-continue")
            ? Refuse(Status.ExpectationFailed, "httpd meets no Expect but 100-continue")
            : null;

    private int Refuse(int status, string reason)
    {
        First.Note(null, reason);
        return status;
    }
}

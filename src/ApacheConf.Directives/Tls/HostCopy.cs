using System.Text.RegularExpressions;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Editing;

namespace ApacheConf.Directives.Tls;

/// <summary>The copy of a plain host for port 443. Making the object only plans it, and may refuse.</summary>
internal sealed partial class HostCopy
{
    // Each starts a process under a name that the whole server may have only once. The copy uses the original's.
    private static readonly string[] OncePerServer = ["WSGIDaemonProcess", "FastCgiServer", "FastCgiExternalServer"];

    private readonly VirtualHost _host;
    private readonly Directive _section;
    private readonly string[] _addresses;
    private readonly Directive? _nameLine;
    private readonly List<Directive> _redirects = [];
    private readonly List<Directive> _processes;
    private Dictionary<Directive, Directive> _copies = [];

    public HostCopy(EditedServer server, VirtualHost host, TlsNeighbours neighbours)
    {
        neighbours.RequireRoomForCopy();
        (_host, _section) = (host, server.Editable(host.Section));
        HeaderWord[] words = [.. Words().Select(word => word.Address is { } own && neighbours.NeedsWildcardFor(own) ? new("*", "*") : word)];
        _addresses = [.. words.Select(WithoutPort).Distinct()];
        Addresses = [.. words.Select(word => word.Address).OfType<HostAddress>().Where(address => !address.IsUnresolvable)];
        _nameLine = host.OwnLast("ServerName") is { } name && IsOwn(name) ? server.TryEditable(name) : null;
        _processes = [.. host.Section.FindDown(OncePerServer).Select(line => EditableOwn(server, line))];
        Warnings = [.. neighbours.ObstaclesToCopy()];
        foreach ((IDirectiveValue rule, RedirectOverTls effect) in new OwnRedirects(server, host).All())
        {
            if (effect == RedirectOverTls.Unknown)
            {
                Warnings.Add(TlsProblems.UnknownRedirect(rule.Source));
            }
            else if (IsWhollyIn(host.Section.Source, rule.Source) && server.TryEditable(rule.Source) is { } line)
            {
                _redirects.Add(line);
            }
            else if (effect == RedirectOverTls.Loops && rule.Source.IsActive)
            {
                Warnings.Add(TlsProblems.SharedRedirect(rule.Source));
            }
        }
    }

    /// <summary>The copy's addresses. Their ports are still the plain host's.</summary>
    public IReadOnlyList<HostAddress> Addresses { get; }

    public List<Problem> Warnings { get; }

    [GeneratedRegex(@":(\d+|\*|\$\{[^}]*\})$")]
    private static partial Regex PortPart { get; }

    /// <summary>Whether a line of the written tree, with any conditions, is in a section's own text and not brought into it.</summary>
    public static bool IsWhollyIn(Directive section, Directive line) => (line.Parsed<RewriteRule>()?.ConditionLines ?? []).Append(line)
        .All(part => part.Origin == section.Origin && part.Ancestors().Contains(section));

    public static void RemoveRedirect(Directive rule)
    {
        Action<Directive> remove = rule.IsA<RewriteRule>() ? HttpsRules.Remove : HttpsRedirects.Remove;
        remove(rule);
    }

    /// <summary>The editable line for one that the copy must change.</summary>
    /// <exception cref="ApacheConfException">An include or a macro brings it, so the two hosts would share it.</exception>
    public Directive EditableOwn(EditedServer server, Directive line) =>
        server.Editable(line) is var editable && IsOwn(line) ? editable : throw TlsProblems.Refusal(line, TlsProblems.Shared(line));

    /// <summary>After <see cref="Make"/>: the copy of one of the host's editable lines.</summary>
    public Directive CopyOf(Directive line) => _copies[line];

    public Directive Make()
    {
        Directive copy = Directive.Copy([_section], _section, Placement.AfterBlock);
        copy.InsertTextBefore("\n");
        _copies = OwnLines(_section).Zip(OwnLines(copy)).ToDictionary();
        copy.SetArguments([.. _addresses.Select(address => $"{address}:{TlsNeighbours.Port}")]);
        RemovePortFromName(copy);
        _redirects.ForEach(redirect => RemoveRedirect(CopyOf(redirect)));
        _processes.ForEach(process => CopyOf(process).CommentOut());

        // A host that is on both ports comes first, and would hide its copy.
        if (_host.Addresses.Any(address => address.Port == TlsNeighbours.Port))
        {
            _section.SetArguments([.. Words().Where(word => word.Address?.Port != TlsNeighbours.Port).Select(word => word.Typed)]);
        }

        return copy;
    }

    private static IEnumerable<Directive> OwnLines(Directive section) => section.Descendants().Where(line => line.Origin == section.Origin);

    // A variable stays one, unless it holds the port too.
    private static string WithoutPort(HeaderWord word) =>
        PortPart.IsMatch(word.Typed) || !PortPart.IsMatch(word.Value) ? PortPart.Replace(word.Typed, "") : PortPart.Replace(word.Value, "");

    // Whether a line of the running server is copied.
    private bool IsOwn(Directive line) => IsWhollyIn(_host.Section.Source, line.Source);

    private IEnumerable<HeaderWord> Words()
    {
        (IReadOnlyList<string> typed, IReadOnlyList<string> values) = (_host.Section.OriginalArguments, _host.Section.Arguments);
        return (typed.Count == values.Count ? typed : values).Zip(values, (word, value) => new HeaderWord(word, value));
    }

    // With http://example.com:80 for its name, the copy would redirect to that.
    private void RemovePortFromName(Directive copy)
    {
        if (_host.OwnLast("ServerName") is not { } line || ServerNames.Split(line.Arguments[0]) is (null, _, null))
        {
            return;
        }

        string typed = ServerNames.Split(line.OriginalArguments[0]).Name;
        string name = typed == line.OriginalArguments[0] ? _host.ServerName! : PortPart.Replace(typed, "");
        _ = _nameLine is null ? copy.Add("ServerName", name) : CopyOf(_nameLine).SetArguments(name);
    }

    private sealed record HeaderWord(string Typed, string Value)
    {
        public HostAddress? Address => HostAddress.OfVirtualHost(Value);
    }
}

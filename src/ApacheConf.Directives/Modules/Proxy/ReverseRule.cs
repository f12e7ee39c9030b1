using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>What a <see cref="ReverseRule"/> changes in a reply.</summary>
internal enum ReverseKind
{
    Location,
    CookiePath,
    CookieDomain,
}

/// <summary>A <c>ProxyPassReverse</c>, or one of its forms for cookies.</summary>
/// <param name="Source">The directive.</param>
/// <param name="Kind">What it changes.</param>
/// <param name="Inner">What the back end's text starts with.</param>
/// <param name="Outer">What the client gets in its place.</param>
/// <param name="Interpolates">Whether a <c>${NAME}</c> may stand for a variable of the request.</param>
internal sealed record ReverseRule(Directive Source, ReverseKind Kind, ByteString Inner, ByteString Outer, bool Interpolates) : IReachable
{
    public static ReverseRule? Parse(Line line)
    {
        if (!line.Is("ProxyPassReverse"))
        {
            ReverseKind kind = line.Is("ProxyPassReverseCookiePath") ? ReverseKind.CookiePath : ReverseKind.CookieDomain;
            return new ReverseRule(line.Directive, kind, line.Bytes(0), line.Bytes(1), Interpolates: line.Count > 2);
        }

        bool isInSection = line.Place.IsPerDirectory;
        if (isInSection ? line.Count > 1 && !line[1].Is("interpolate") : line.Arguments.Count(word => !word.Is("interpolate")) < 2)
        {
            line.RefuseCount(isInSection ? "only a URL inside a section" : "a URL path and a URL, outside <Location>");
            return null;
        }

        return isInSection
            ? new ReverseRule(line.Directive, ReverseKind.Location, line.Bytes(0), SectionKinds.PatternOf(line.Place.Section), line.Count > 1)
            : new ReverseRule(line.Directive, ReverseKind.Location, line.Bytes(1), line.Bytes(0), line.Count > 2);
    }

    // It shows only in a reply that names the back end.
    public Clue ClueIn(HostContent host) => Clue.Of(Kind switch
    {
        ReverseKind.Location => InnerUrls(host).Select(url => new Tweak.Reply(Status.Found, "Location", url + Tweak.Filler)),
        _ => [new Tweak.Reply(Status.Ok, "Set-Cookie", $"id=1; {(Kind == ReverseKind.CookiePath ? "Path" : "Domain")}={Inner}")],
    });

    private IEnumerable<string> InnerUrls(HostContent host) => KnownWorkers.IsBalancer(Inner.ToString())
        ? host.LinesNamed("BalancerMember").Select(line => line.Parsed<Backend>()?.Url).OfType<string>()
            .Select(url => url.TrimEnd('/') + KnownWorkers.Split(Inner.ToString()).Path)
        : [Inner.ToString()];
}

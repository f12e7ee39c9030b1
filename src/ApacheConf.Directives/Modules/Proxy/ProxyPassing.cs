using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>Finds the <c>ProxyPass</c> that takes a request.</summary>
internal static class ProxyPassing
{
    /// <summary>The note of a request that the server fetches as a forward proxy.</summary>
    public const string ForwardProxyNote = "proxy-forward";

    /// <summary>Rules with <c>mapping=</c> are tried before the path is decoded, and the others after.</summary>
    public static int Translate(Request request, ProxySettings settings)
    {
        bool isEncoded = request.Phase == Phase.PreTranslate;
        int taken = isEncoded ? Status.Done : Status.Handled;
        if (request.IsProxied)
        {
            return ProxyUrls.IsForBackEnd(request) ? taken : Status.Declined;
        }

        bool hasRules = settings.SectionRule is not null || settings.ServerRules.Count > 0;
        if (!hasRules || !request.Path.StartsWith('/'))
        {
            return Status.Declined;
        }

        IEnumerable<ProxyRule> rules = settings.AfterSectionRule(request.ThatMayMatchPath(settings.ServerRules));
        foreach (ProxyRule written in rules.Where(rule => rule.Form != ProxyMapping.Decoded == isEncoded))
        {
            ProxyRule rule = settings.Interpolates == true && written.Interpolates ? written.With(text => Interpolate(request, text)) : written;
            ProxyMatch? match = rule.Regex is null ? MatchPrefix(request, rule) : MatchRegex(request, rule);
            if (match is null)
            {
                request.Tried(rule.Source, false, "does not match \"{0}\"", request.Path);
            }
            else if (rule.To is null || (request.Environment.Has("no-proxy") && !request.IsBefore(ProxyChanges.NoProxyVariable)))
            {
                request.Applied(rule.Source, "{0} is not passed to a back end", request.Path);
                return Status.Declined;
            }
            else if (IsLeftByTunnel(request, rule, settings))
            {
                request.Tried(rule.Source, false, "is passed over, since the request has no Upgrade header");
            }
            else
            {
                Take(request, rule, match);
                return taken;
            }
        }

        return Status.Declined;
    }

    /// <summary>Takes a request for another server's URL, where this one is a forward proxy.</summary>
    public static void Forward(Request request, string url)
    {
        if (ProxyModule.Instance.ForServer(request).Forwards is { Value: true } line)
        {
            request.Applied(line.Source, "the server fetches {0} for the client", url);
            (request.FileName, request.MappedBy) = ("proxy:" + url, line.Source);
            (request.IsProxied, request.Handler) = (true, MimeNotes.ProxyHandler);
            request.Notes.Set(ForwardProxyNote, "1");
        }
    }

    /// <summary>Puts the request's variables in place of each <c>${NAME}</c>.</summary>
    public static ByteString Interpolate(Request request, ByteString text)
    {
        ByteString[] parts = text.Split("${");
        return parts[0] + ByteString.Concat(parts.Skip(1).Select(part => part.Cut('}') switch
        {
            (var name, { } rest) => request.Environment[name.ToString()] + rest,
            _ => "${" + part,
        }));
    }

    private static void Take(Request request, ProxyRule rule, ProxyMatch match)
    {
        request.Uses(rule.Source, rule.To!);
        request.Applied(rule.Source, "{0} is passed to {1}", request.Path, match.Url);
        (request.FileName, request.Path, request.MappedBy) = ("proxy:" + match.Url, match.Path, rule.Source);
        (request.IsProxied, request.Handler) = (true, MimeNotes.ProxyHandler);
        request.Notes.Set(ProxyUrls.SocketNote, rule.Socket);
        if (match.IsRaw)
        {
            request.Notes.Set("proxy-nocanon", "1");
        }

        if (rule.IsNoQuery)
        {
            request.Notes.Set("proxy-noquery", "1");
        }

        if (rule.Form != ProxyMapping.Decoded && !request.IsBefore(ProxyChanges.EscapesTwice))
        {
            request.Notes.Set("proxy-noencode", "1");
        }
    }

    private static ProxyMatch? MatchPrefix(Request request, ProxyRule rule)
    {
        request.Uses(rule.Source, rule.From);
        ByteString path = request.Path;
        if (rule.Form == ProxyMapping.Servlet)
        {
            ServletPath servlet = new(path);
            if (servlet.After(rule.From) is not { } rest)
            {
                return null;
            }

            // nocanon counts only halfway here: the rest is taken from the URL as it came, and gets its query again.
            rest = rule.IsNoCanon ? request.Target[Math.Min(path.Length - rest.Length, request.Target.Length)..] : rest;
            return new ProxyMatch(rule.To + rest, servlet.Plain, IsRaw: false);
        }

        int length = Urls.PrefixLength(path, rule.From);
        if (length == 0)
        {
            return null;
        }

        // nocanon holds only if the URL as it came matches just as far. With a query, that URL has not yet ended.
        bool isRaw = rule.IsNoCanon && Urls.PrefixLength(request.Target, rule.From) == length;
        return new ProxyMatch(rule.To + (isRaw ? request.Target : path)[length..], path, isRaw);
    }

    private static ProxyMatch? MatchRegex(Request request, ProxyRule rule)
    {
        if (request.Match(rule.Source, rule.Regex!, request.Path) is not { } groups)
        {
            return null;
        }

        PcreMatch? raw = rule.IsNoCanon ? request.Match(rule.Source, rule.Regex!, request.Target) : null;
        ByteString url = Backreferences.Substitute(rule.To ?? "", raw ?? groups);

        // httpd appends the whole path to a target that has no back-reference.
        url += url != rule.To ? "" : raw is null ? request.Path : request.Target;
        return new ProxyMatch(url, request.Path, raw is not null);
    }

    // A later rule may then take the plain requests for the same path.
    private static bool IsLeftByTunnel(Request request, ProxyRule rule, ProxySettings settings) =>
        ProxySchemes.IsTunnelled(rule.Backend?.Scheme, request.Exchange.Facts, settings)
        && !request.RequestHeaders.Has("Upgrade")
        && !request.IsBefore(ProxyChanges.Upgrades);

    /// <param name="Url">The back end's URL, not yet escaped.</param>
    /// <param name="Path">The request's path from now on.</param>
    /// <param name="IsRaw">Whether the URL is already as the back end gets it.</param>
    private sealed record ProxyMatch(ByteString Url, ByteString Path, bool IsRaw);
}

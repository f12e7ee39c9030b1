using System.Runtime.CompilerServices;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>Expands templates for one run of a list of rules, and holds what they refer to.</summary>
internal sealed class Expansion(Request request, RewriteSettings settings)
{
    private List<string>? _headersRead;

    /// <summary>What the present rule's pattern saw.</summary>
    public ByteString Subject { get; set; } = "";

    /// <summary>For <c>$N</c>.</summary>
    public PcreMatch? RuleGroups { get; set; }

    /// <summary>For <c>%N</c>.</summary>
    public PcreMatch? ConditionGroups { get; set; }

    /// <summary>The request headers that were read since the last call, for <c>Vary</c>; null where there are none.</summary>
    public List<string>? TakeHeadersRead()
    {
        List<string>? read = _headersRead;
        _headersRead = null;
        return read;
    }

    /// <param name="source">The directive that holds the template.</param>
    /// <param name="template">The template.</param>
    /// <param name="flags">The flags by which back-references are escaped, or null.</param>
    public ByteString Expand(Directive source, RewriteTemplate template, RuleFlags? flags = null)
    {
        request.Uses(source, template.Text);
        if (template.Pieces is [var only])
        {
            return request.Exchange.Bounded(source, ValueOf(source, only, flags));
        }

        ByteStringBuilder text = new();
        foreach (RewritePart part in template.Pieces)
        {
            text.Append(request.Exchange.Bounded(source, ValueOf(source, part, flags)));
        }

        return request.Exchange.Bounded(source, text.ToByteString());
    }

    /// <summary>A rule's substitution; null where the <c>?</c> that would start its query came from the client.</summary>
    public ByteString? Substitute(RewriteRule rule)
    {
        request.UsesTarget(rule.Source, rule.Output.Text);
        ByteStringBuilder text = new();
        bool? markIsForeign = null;
        foreach (RewritePart part in rule.Output.Pieces)
        {
            // Behind the "?", %{QUERY_STRING} only passes the query on, as [QSA] does. Restarts must not count that.
            bool passesQueryOn = markIsForeign == false && !rule.SplitsAtLastMark
                && part is { Kind: RewritePartKind.Variable, Value: "QUERY_STRING" };
            ByteString value = passesQueryOn ? request.Query ?? "" : ValueOf(rule.Source, part, rule.Parsed);
            request.Exchange.Bounded(rule.Source, value);
            text.Append(value);
            bool counts = (markIsForeign is null || rule.SplitsAtLastMark) && !part.IsEscaped;
            if (counts && value.Contains('?'))
            {
                markIsForeign = part.Kind != RewritePartKind.Text;
            }
        }

        ByteString result = text.ToByteString();
        return !rule.Has(RewriteFlags.UnsafeAllow3F) && IsRefused(result, markIsForeign == true) ? null : result;
    }

    private bool IsRefused(ByteString result, bool markIsForeign)
    {
        bool hasAnyMark = result.Contains('?') && request.Target.ContainsInAnyCase("%3f");
        if (hasAnyMark != markIsForeign && request.IsBefore(RewriteChanges.AnyMark))
        {
            return hasAnyMark;
        }

        return markIsForeign && !request.IsBefore(RewriteChanges.ForeignMark);
    }

    private static ByteString Escaped(ByteString value, RuleFlags flags)
    {
        ByteStringBuilder text = new();
        foreach (char c in value)
        {
            bool isChosen = flags.Has(RewriteFlags.EscapeControls) ? c is <= ' ' or '\x7F' : flags.Escaped is null;
            isChosen |= flags.Escaped?.Contains(c) == true;
            if (!isChosen || flags.Unescaped.Contains(c) || char.IsAsciiLetterOrDigit(c) || c == '_')
            {
                text.Append(c);
            }
            else if (c == ' ' && !flags.Has(RewriteFlags.EscapeSpaceAsHex))
            {
                text.Append('+');
            }
            else
            {
                text.AppendEscape(c);
            }
        }

        return text.ToByteString();
    }

    private ByteString ValueOf(Directive source, RewritePart part, RuleFlags? flags)
    {
        switch (part.Kind)
        {
            case RewritePartKind.Text:
                return part.Bytes;
            case RewritePartKind.Variable:
                return Variable(request, source, part.Value);
            case RewritePartKind.Lookup:
                return LookUp(source, part, flags);
            default:
                ByteString value = (part.Kind == RewritePartKind.ConditionGroup ? ConditionGroups : RuleGroups)?[part.Group!.Value] ?? "";
                return flags?.Has(RewriteFlags.EscapeBackreferences) == true ? Escaped(value, flags) : value;
        }
    }

    private ByteString LookUp(Directive source, RewritePart lookup, RuleFlags? flags)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw request.Exchange.Stop(source, "Its map look-ups are nested too deeply.");
        }

        ByteString key = Expand(source, lookup.Key!, flags);
        RewriteSettings? server = RewriteModule.Instance.OfServer(request.Server);
        RewriteMap? map = (server ?? RewriteModule.Instance.ForServer(request)).Maps.FindLast(found => found.Name == lookup.Value);
        return map?.Find(request, key) ?? Expand(source, lookup.Fallback!, flags);
    }

    private ByteString Variable(Request of, Directive source, string name)
    {
        (string prefix, string? rest) = name.Cut(':');
        if (rest is null)
        {
            string upper = name.Upper();
            if (upper == "REMOTE_HOST")
            {
                // mod_rewrite asks for the connection's other end, whatever mod_remoteip has found.
                return of.RemoteHost(source, of.Exchange.Peer);
            }

            if (upper == "CONN_REMOTE_ADDR" && request.IsBefore(RewriteChanges.PeerVariable))
            {
                return "";
            }

            return ServerVariables.HeaderOf(upper) is { } header
                ? Header(of, header)
                : ServerVariables.Find(of, source, upper) ?? "";
        }

        return prefix.Upper() switch
        {
            _ when rest == "" => "",
            "ENV" => of.Notes[rest] ?? of.Environment[rest] ?? ServerVariables.OfProcess(of, rest) ?? "",
            "SSL" => ServerVariables.Ssl(of, source, rest),
            "HTTP" => Header(of, rest),
            "LA-U" when of.MayLookAhead => Variable(of.LookUpUrl(source, UrlOfSubject()), source, rest),
            "LA-F" when of.MayLookAhead => Variable(LookAheadAtFile(of, source), source, rest),
            _ => "",
        };
    }

    private ByteString UrlOfSubject() => settings.Prefix is null || Subject.StartsWith('/') ? Subject : (settings.Base ?? settings.Prefix) + Subject;

    private Request LookAheadAtFile(Request of, Directive source) =>
        settings.Prefix is not null && Subject.StartsWith('/') ? of.LookUpUrl(source, Subject) : of.LookUpFile(source, settings.Prefix + Subject);

    private ByteString Header(Request of, string name)
    {
        ByteString? value = of.RequestHeaders[name];
        if (value is not null && (!name.Is("Host") || request.IsBefore(CoreChanges.VaryHost)))
        {
            (_headersRead ??= []).Add(name);
        }

        return value ?? "";
    }
}

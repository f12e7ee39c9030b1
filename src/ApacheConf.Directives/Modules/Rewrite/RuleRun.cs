using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Rewrite;

/// <summary>What a list of rules did.</summary>
internal enum RunResult
{
    Unchanged,

    /// <summary>The request's filename is the new URL or path.</summary>
    Rewritten,

    /// <summary>The same, by a rule with <c>[NE]</c>.</summary>
    RewrittenUnescaped,

    /// <summary>The request's status is the answer.</summary>
    Answered,

    /// <summary>mod_rewrite refuses the result. Unlike <see cref="Answered"/>, the status stays set.</summary>
    Refused,
}

/// <summary>One run of a list of rules. They work on the request's filename, which starts as the URL path or the file.</summary>
internal sealed class RuleRun(Request request, RewriteSettings settings)
{
    public const string ForcedTypeNote = "rewrite-forced-mimetype";
    public const string ForcedHandlerNote = "rewrite-forced-handler";

    /// <summary>Set for the whole exchange by <c>[END]</c>.</summary>
    public const string EndedMark = "rewrite-ended";

    private readonly Expansion _expansion = new(request, settings);
    private readonly List<string> _varied = [];

    // What the patterns see, and the rules that may match it. They hold until a rule applies.
    private ByteString? _subject;
    private Shortlist? _shortlist;
    private Restarts? _restarts;

    /// <summary>The last rule that changed the URL.</summary>
    public RewriteRule? LastSubstitution { get; private set; }

    /// <summary>Whether a full URL was cut down to its path, because it names this very server.</summary>
    public bool WasReduced { get; private set; }

    private bool IsProxied => request.IsProxied && request.FileName!.Begins("proxy:");

    public RunResult Run()
    {
        if (request.Parent is null)
        {
            request.Exchange.Passage?.RuleLists.Add(settings.Rules);
        }

        RunResult result = RunRules();
        _restarts?.End(hasFailed: false);
        return result;
    }

    /// <summary>Whether <c>[END]</c> has stopped rewriting. It outlasts internal redirects, but does not reach into a subrequest.</summary>
    public static bool HasEnded(Request request) => request.Exchange.Marks.Contains(EndedMark + MarkOwner(request));

    private RunResult RunRules()
    {
        List<RewriteRule> rules = settings.Rules;
        RunResult result = RunResult.Unchanged;
        for (int i = 0; i < rules.Count; i = NextToTry(i + 1))
        {
            RewriteRule rule = rules[i];
            if (request.Parent is not null && !rule.IsForSubrequests)
            {
                continue;
            }

            if (!Matches(rule))
            {
                while (i < rules.Count && rules[i].Has(RewriteFlags.Chain))
                {
                    i++;
                }

                continue;
            }

            (_subject, _shortlist) = (null, null);
            if (Apply(rule) is { } ending)
            {
                return ending;
            }

            if (rule.Substitutes)
            {
                result = rule.Has(RewriteFlags.NoEscape) ? RunResult.RewrittenUnescaped : RunResult.Rewritten;
            }

            if (rule.Has(RewriteFlags.PassThrough))
            {
                request.FileName = "passthrough:" + request.FileName;
                return RunResult.Rewritten;
            }

            if (rule.Has(RewriteFlags.End))
            {
                request.Exchange.Marks.Add(EndedMark + MarkOwner(request));
            }

            if (rule.Has(RewriteFlags.End | RewriteFlags.Proxy | RewriteFlags.Last))
            {
                break;
            }

            if (rule.Has(RewriteFlags.Next) && ReasonNotToRestart(rule) is { } reason)
            {
                return Fail(rule, reason);
            }

            i = rule.Has(RewriteFlags.Next) ? -1 : i + Math.Clamp(rule.Parsed.Skip, 0, rules.Count);
        }

        return result;
    }

    private int NextToTry(int from)
    {
        // A loop of [N] ends by the work that it counts, so it tries every rule.
        if (!request.MaySkipIn(settings.Rules) || _restarts is not null)
        {
            return from;
        }

        from = request.Parent is null ? from : settings.ForSubrequests.Next(from);
        return _subject is null ? from : request.SkipTo(_shortlist ??= RuleSkipping.ShortlistFor(request, settings.Rules, _subject), from);
    }

    private static string MarkOwner(Request request) => request.Parent is null ? "" : Numbers.Text(request.Number);

    private string? ReasonNotToRestart(RewriteRule rule)
    {
        _restarts ??= new Restarts(request);
        if (_restarts.AddAndSeeCycle(rule))
        {
            return "[N] starts the rules again for ever, so mod_rewrite gives up";
        }

        return _restarts.Count + 1 >= rule.Parsed.MaxRounds ? "[N] has started the rules again too often" : null;
    }

    private ByteString Subject()
    {
        if (settings.Prefix is not { } prefix)
        {
            return request.FileName!;
        }

        // Where the path info starts depends on which folders exist.
        if (request.FileName != request.WalkedFile && request.PathInfo is not null)
        {
            request.AssumeFolderOfFile(request.MappedBy);
        }

        // The path info is added anew, even after an earlier rule has replaced the filename.
        ByteString subject = request.FileName + request.PathInfo;
        return !IsProxied && subject.Begins(prefix) ? subject[prefix.Length..] : subject;
    }

    private bool Matches(RewriteRule rule)
    {
        ByteString subject = _subject ??= Subject();
        PcreMatch? groups = request.Match(rule.Source, rule.Regex, subject);
        bool matches = groups is null == rule.IsNegated;
        request.Tried(rule.Source, matches, matches ? "matches \"{0}\"" : "does not match \"{0}\"", subject);
        if (!matches)
        {
            return false;
        }

        (_expansion.Subject, _expansion.RuleGroups, _expansion.ConditionGroups) = (subject, groups, null);
        _expansion.TakeHeadersRead();
        _varied.Clear();
        return RuleConditions.Hold(request, rule, _expansion, _varied);
    }

    // Null where the run goes on.
    private RunResult? Apply(RewriteRule rule)
    {
        ByteString? target = rule.Substitutes ? _expansion.Substitute(rule) : "";
        if (_varied.Count > 0)
        {
            request.ResponseHeaders.Append("Vary", string.Join(", ", _varied));
        }

        if (target is null)
        {
            (request.Status, request.MappedBy) = (Status.Forbidden, rule.Source);
            request.Applied(rule.Source, "is refused: a \"?\" from the request would start the query; see [B] and [UnsafeAllow3F]");
            return RunResult.Refused;
        }

        RuleEffects.SetVariables(request, rule, _expansion);
        RuleEffects.SetCookies(request, rule, _expansion);
        if (rule.Substitutes)
        {
            (LastSubstitution, request.MappedBy) = (rule, rule.Source);
            Substitute(rule, target);
            request.Applied(rule.Source, "gives {0}", Urls.WithQuery(request.FileName!, request.Query));
        }
        else
        {
            ForceTypeAndHandler(rule);
            request.Applied(rule.Source, rule.Answers ? "answers {0}" : "leaves the URL as it is", Numbers.Text(rule.Parsed.Code));
        }

        if (request.FileName!.Length > 2L * request.Server.MaxRequestLine())
        {
            return Fail(rule, "the URL has grown to more than twice LimitRequestLine");
        }

        if (!rule.Answers)
        {
            return null;
        }

        (request.Status, request.MappedBy) = (rule.Parsed.Code, rule.Source);
        return RunResult.Answered;
    }

    private void Substitute(RewriteRule rule, ByteString target)
    {
        bool isRelative = !IsProxied && !RewrittenUrls.IsPath(request, target) && !RewrittenUrls.IsAbsolute(target);
        ByteString? prefix = settings.Prefix ?? (rule.Has(RewriteFlags.Proxy | RewriteFlags.Redirect) ? null : "/");
        bool getsPrefix = isRelative && prefix is not null && (settings.Prefix is not null || !request.IsBefore(RewriteChanges.RelativeResult));
        if (target.BeginsInAnyCase("unix:") || target.BeginsInAnyCase("ws://") || target.BeginsInAnyCase("wss://"))
        {
            request.DoubtBefore(target[0] is 'u' or 'U' ? RewriteChanges.SocketUrls : RewriteChanges.WebSocketUrls, rule.Source);
        }

        request.FileName = getsPrefix ? prefix + target : target;
        if (settings.Prefix is not null && rule.Has(RewriteFlags.DiscardPathInfo))
        {
            request.PathInfo = null;
        }

        RewrittenUrls.SplitQuery(request, rule);
        if (rule.Has(RewriteFlags.Proxy))
        {
            request.FileName = "proxy:" + RewrittenUrls.Qualified(request);
            return;
        }

        if (rule.Has(RewriteFlags.Redirect))
        {
            request.FileName = RewrittenUrls.Qualified(request);
        }
        else if (RewrittenUrls.PathOnThisServer(request) is { } path)
        {
            (request.FileName, WasReduced) = (path, true);
        }

        if (RewrittenUrls.IsAbsolute(request.FileName!))
        {
            request.Status = rule.Parsed.Code;
            return;
        }

        // Leading slashes that only the expansion made are merged, lest they name a Windows share.
        if (!getsPrefix && !rule.Has(RewriteFlags.KeepLeadingSlashes) && !rule.Output.Text.Begins("//") && request.FileName!.Begins("//")
            && !request.IsBefore(RewriteChanges.LeadingSlashes))
        {
            request.FileName = "/" + request.FileName!.TrimStart('/');
        }

        ForceTypeAndHandler(rule);
    }

    private void ForceTypeAndHandler(RewriteRule rule)
    {
        Force(ForcedTypeNote, rule.Parsed.Type);
        Force(ForcedHandlerNote, rule.Parsed.Handler);

        void Force(string note, RewriteTemplate? template)
        {
            if (template is not null && _expansion.Expand(rule.Source, template, rule.Parsed) is { Length: > 0 } value)
            {
                request.Notes.Set(note, value.Lower());
            }
        }
    }

    private RunResult Fail(RewriteRule rule, string reason)
    {
        _restarts?.End(hasFailed: true);
        request.DoubtBefore(RewriteChanges.Restarts, rule.Source);
        (request.Status, request.MappedBy) = (Status.ServerError, rule.Source);
        request.Applied(rule.Source, reason);
        return RunResult.Answered;
    }
}

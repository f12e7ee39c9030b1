using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Alias;

/// <summary>An alias or a redirect.</summary>
internal sealed record AliasRule
{
    public required Directive Source { get; init; }

    /// <summary>The URL path or regular expression. For the short form inside a section, the section's.</summary>
    public required ByteString Pattern { get; init; }

    /// <summary>The file path or URL; null for a status that has none.</summary>
    public required ByteString? Target { get; init; }

    /// <summary>The same rule for the typed readers.</summary>
    public required UrlMapping Mapping { get; init; }

    public PcrePattern? Regex { get; init; }

    /// <summary>The target of the short form, which is an expression.</summary>
    public StringExpression? Expression { get; init; }

    /// <summary>A redirect's status; null for an alias.</summary>
    public int? Code => Mapping.Status;

    public bool IsForWholeSection { get; init; }

    public bool IsPerDirectory { get; init; }

    public bool IsScript => Source.Name.BeginsInAnyCase("Script");

    public static AliasRule? ParseAlias(Line line)
    {
        bool hasPath = line.Arguments is [_, not ""] || IsMatchForm(line);
        if (hasPath && line.Place.IsPerDirectory)
        {
            line.RefusePlace("with a URL path", line.Place.Base, "Move it to the server or virtual host.");
            return null;
        }

        if (!hasPath && !line.Place.IsPerDirectory)
        {
            line.RefuseCount("a URL path and a file path, outside <Location>");
            return null;
        }

        return hasPath ? WithPath(line, 0, 1, null) : ForWholeSection(line, 0, null);
    }

    public static AliasRule? ParseRedirect(Line line)
    {
        int? given = line[0].Is("gone") ? Status.Gone : Status.OfRedirectWord(line[0]);
        int status = given ?? (line.Is("RedirectPermanent") ? Status.MovedPermanently : Status.Found);
        bool needsUrl = Status.IsRedirect(status);
        int first = given is null ? 0 : 1;
        if (line.Place.IsPerDirectory && line.Count - first == (needsUrl ? 1 : 0))
        {
            return ForWholeSection(line, needsUrl ? first : -1, status);
        }

        string? url = line.Arguments.ElementAtOrDefault(first + 1);
        string? fault = url switch
        {
            _ when line.Count > first + 2 => "of three arguments, the first must be a status: permanent, temp, seeother, gone or a number",
            null when needsUrl => "the URL to redirect to is missing",
            not null when !needsUrl => $"status {status} takes no URL",
            not null when !IsMatchForm(line) && !Urls.IsUrl(url) && !url.StartsWith('/') => "the target must be a URL, or a path that starts with /",
            _ => null,
        };
        if (fault is not null)
        {
            line.Refuse(fault);
        }

        bool isUsable = (fault is null || UnknownVariables.AreIn(url ?? "")) && first < line.Count;
        return isUsable ? WithPath(line, first, url is null ? -1 : first + 1, status) : null;
    }

    /// <summary>Where this rule sends the request; null where it does not match.</summary>
    public ByteString? Apply(Request request)
    {
        ByteString path = request.Path;
        if (Regex is not null)
        {
            if (request.Match(Source, Regex, path) is not { } match)
            {
                request.Tried(Source, false, "does not match \"{0}\"", path);
                return null;
            }

            ByteString target = Backreferences.Substitute(Target ?? "", match);
            return Code is null ? target : RedirectUrls.Rebuilt(target);
        }

        request.Uses(Source, Pattern);
        int length = Urls.PrefixLength(path, Pattern);
        if (length == 0)
        {
            request.Tried(Source, false, "does not match \"{0}\"", path);
            return null;
        }

        (request.ContextPrefix, request.ContextFolder) = (Pattern, Target ?? request.ContextFolder);
        return Target + (Code is null ? path[length..] : Urls.Escape(path[length..]));
    }

    private static bool IsMatchForm(Line line) => line.Definition.Name.EndsWith("Match", StringComparison.Ordinal);

    private static AliasRule WithPath(Line line, int pattern, int target, int? status) => new()
    {
        Source = line.Directive,
        Pattern = line.Bytes(pattern),
        Target = TargetOf(line, target, status),
        Regex = IsMatchForm(line) ? line.Regex(pattern) : null,
        IsPerDirectory = line.Place.IsPerDirectory,
        Mapping = new UrlMapping(line.Directive, line[pattern], IsMatchForm(line), target < 0 ? null : line[target], status),
    };

    private static AliasRule ForWholeSection(Line line, int target, int? status)
    {
        Directive section = line.Place.Section;
        string pattern = SectionKinds.PatternOf(section);
        ByteString? text = TargetOf(line, target, status);
        bool isRegex = IsMatchForm(line) || SectionKinds.IsRegex(section);
        return new()
        {
            Source = line.Directive,
            Pattern = line.BytesOf(pattern),
            Target = text,
            Expression = text is null ? null : line.Template(text, target),
            IsForWholeSection = true,
            Mapping = new UrlMapping(line.Directive, pattern, isRegex, target < 0 ? null : line[target], status),
        };
    }

    private static ByteString? TargetOf(Line line, int index, int? status)
    {
        if (index < 0)
        {
            return null;
        }

        return status is null ? line.Path(index) : line.Bytes(index);
    }
}

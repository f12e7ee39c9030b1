namespace ApacheConf.Directives;

/// <summary>A rule that sends requests for some URL paths elsewhere: an alias, a redirect or a proxy.</summary>
public sealed class UrlMapping
{
    internal UrlMapping(Directive source, string pattern, bool isRegex, string? target, int? status = null) =>
        (Source, Pattern, IsRegex, Target, Status) = (source, pattern, isRegex, target, status);

    /// <summary>The URL path or regular expression. For the short form inside <c>&lt;Location&gt;</c>, that section's.</summary>
    public string Pattern { get; }

    /// <summary>Whether <see cref="Pattern"/> is a regular expression.</summary>
    public bool IsRegex { get; }

    /// <summary>The file path or URL. Null for a status that has none, such as 410, and for <c>ProxyPass path !</c>.</summary>
    public string? Target { get; }

    /// <summary>A redirect's HTTP status; else null.</summary>
    public int? Status { get; }

    /// <summary>The directive, whose name tells <c>ScriptAlias</c> from <c>Alias</c> and a <c>[P]</c> rule from <c>ProxyPass</c>.</summary>
    public Directive Source { get; }

    /// <summary>Returns the pattern and the target, less any password in it.</summary>
    public override string ToString() => Catalog.Secrets.WithoutUrlPassword($"{Pattern} -> {Target ?? (object?)Status ?? "!"}");
}

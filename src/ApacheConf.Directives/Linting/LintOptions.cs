using ApacheConf.Directives.Linting;

namespace ApacheConf.Directives;

/// <summary>What <see cref="ApacheConfigExtensions.Lint"/> takes into account.</summary>
public sealed record LintOptions
{
    /// <summary>The names of all rules. docs/lint.md describes them.</summary>
    public static IReadOnlyList<string> Rules { get; } = [.. LintRule.All.Select(rule => rule.Name)];

    /// <summary>The names of the rules to leave out.</summary>
    public IReadOnlyCollection<string> Ignore { get; init; } = [];

    /// <summary>
    /// For a lone .htaccess file: the URL path of its folder. The default is its <c>RewriteBase</c>, or else <c>/</c>.
    /// </summary>
    public string? HtaccessUrlPath { get; init; }

    /// <summary>Is told, on the calling thread, how many made-up requests have been tried.</summary>
    public IProgress<int>? Progress { get; init; }
}

using System.Text;
using ApacheConf.Directives.Sections;

namespace ApacheConf.Directives;

/// <summary>What <see cref="ApacheConfigExtensions.Check(ApacheConfig, CheckOptions?)"/> takes into account.</summary>
public sealed record CheckOptions
{
    /// <summary>Whether to look on disk for certificates, document roots, modules and the folders of logs. The default is false.</summary>
    public bool CheckFiles { get; init; }

    /// <summary>For an .htaccess file: the arguments of the <c>AllowOverride</c> that governs it. The default is <c>All</c>.</summary>
    public string AllowOverride { get; init; } = "All";

    /// <summary>For an .htaccess file: the directives that <c>AllowOverrideList</c> names.</summary>
    public IReadOnlyCollection<string> AllowOverrideList { get; init; } = [];

    /// <summary>The program's own directives, which then count as known and whose handlers are called.</summary>
    public IReadOnlyCollection<CustomDirective> CustomDirectives { get; init; } = [];

    internal OverrideRules ParseRules()
    {
        string[] words = Syntax.WordGrammar.Standard.Texts(Encoding.UTF8.GetBytes(AllowOverride));
        OverrideRules rules = OverrideRules.None.WithList(AllowOverrideList).With(words, out int wrong);
        return wrong < 0 ? rules : throw new ArgumentException($"'{words[wrong]}' is not a word of AllowOverride. Use All, None, AuthConfig, FileInfo, Indexes, Limit or Options.");
    }

    /// <summary>The row of the only virtual host whose lines are judged; null for all hosts.</summary>
    internal int? OnlyHost { get; init; }

    /// <summary>Whether the faults that only a running httpd shows are looked for also where an error keeps it from running.</summary>
    internal bool LooksPastErrors { get; init; }
}

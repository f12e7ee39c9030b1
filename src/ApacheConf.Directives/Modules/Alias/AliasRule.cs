using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>An <c>Alias</c>, <c>AliasMatch</c>, <c>ScriptAlias</c> or <c>ScriptAliasMatch</c>.</summary>
public sealed class AliasRule : MappingRule
{
    private AliasRule(Line line, int patternIndex)
        : base(line, patternIndex, patternIndex + 1, AliasMatching.IsRegex(line, patternIndex))
    {
        IsScript = Source.Name.BeginsInAnyCase("Script");
        To = line.Path(patternIndex + 1);
        Regex = IsRegex && !IsForWholeSection ? line.Regex(patternIndex) : null;
        Expression = IsForWholeSection ? line.Template(To, 0) : null;
    }

    /// <summary>Whether the files are run as CGI scripts.</summary>
    public bool IsScript { get; }

    internal static AliasRule? Parse(Line line)
    {
        bool hasPath = line.Arguments is [_, not ""] || AliasMatching.IsMatchForm(line);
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

        line.NeedsRelease(hasPath ? 0 : AliasMatching.FirstWithSections, "with no URL path");
        return new AliasRule(line, hasPath ? 0 : -1);
    }

    internal override bool ActsLike(MappingRule other) => other is AliasRule alias && alias.IsScript == IsScript;

    internal override ByteString? TargetFor(ByteString path) => base.TargetFor(path) is { } file ? Urls.MergeSlashes(file) : null;
}

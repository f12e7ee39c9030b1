using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>A <c>RewriteCond</c>.</summary>
public sealed class RewriteCondition
{
    private RewriteCondition(Line line)
    {
        Source = line.Directive;
        Flags = RewriteWords.Flags(line).AsReadOnly();
        bool ignoresCase = false;
        foreach (string flag in Flags)
        {
            string name = flag.Cut('=').Before;
            switch (name.Lower())
            {
                case "nc" or "nocase":
                    ignoresCase = true;
                    break;
                case "or" or "ornext":
                    IsOr = true;
                    break;
                case "nv" or "novary":
                    Varies = false;
                    break;
                default:
                    RewriteWords.RefuseUnknownFlag(line, name);
                    break;
            }
        }

        Input = new RewriteTemplate(line.Bytes(0));
        Test = ConditionTest.Parse(line, ignoresCase);
    }

    /// <summary>What is tested, such as <c>%{HTTP_HOST}</c>.</summary>
    public string TestString => Source.Arguments[0];

    /// <summary>The pattern or comparison, with any leading <c>!</c>.</summary>
    public string Pattern => Source.Arguments[1];

    /// <summary>The flags as they are written, such as <c>NC</c>.</summary>
    public IReadOnlyList<string> Flags { get; }

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    internal RewriteTemplate Input { get; }

    internal ConditionTest Test { get; }

    /// <summary>Whether it or the next condition must hold.</summary>
    internal bool IsOr { get; }

    /// <summary>Whether the headers that it reads go into <c>Vary</c>.</summary>
    internal bool Varies { get; } = true;

    internal static RewriteCondition? Parse(Line line) =>
        RewriteWords.AreThere(line, "a test string and a pattern") ? new RewriteCondition(line) : null;
}

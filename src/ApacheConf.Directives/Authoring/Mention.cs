using System.Text.RegularExpressions;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Requests;
using ApacheConf.Loading;
using ApacheConf.Syntax;

namespace ApacheConf.Directives.Authoring;

/// <summary>A place where a line defines or uses a name, as <c>Define WEB /srv</c> and <c>${WEB}</c> do.</summary>
/// <param name="Kind">What the name stands for.</param>
/// <param name="Line">The line.</param>
/// <param name="Extent">The name in the line's text.</param>
/// <param name="IsDefinition">Whether the line defines it.</param>
internal sealed partial record Mention(NameKind Kind, WrittenLine Line, Extent Extent, bool IsDefinition)
{
    public const string BalancerScheme = "balancer://";

    public string Name => Line.Text[Extent.Start..Extent.End];

    public SourceRange Range => Line.RangeOf(Extent);

    [GeneratedRegex(@"\$\{(?<name>[^{}:]+)\}")]
    private static partial Regex Variable { get; }

    [GeneratedRegex(@"\$\{(?<name>[^{}:$%]+):")]
    private static partial Regex MapLookup { get; }

    [GeneratedRegex("""balancer://(?<name>[^/\s"'>|$%]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex Balancer { get; }

    /// <summary>Where one lies inside another, as in <c>Use ${KIND}</c>, the inner comes first.</summary>
    public static IEnumerable<Mention> In(WrittenLine line)
    {
        if (!line.TakesArguments)
        {
            return [];
        }

        NamedArgument? named = NamedArgumentOf(line);
        WrittenWord? word = named is null ? null : line.Words.ElementAtOrDefault(named.Index + 1);
        return
        [
            .. Parameters(line),
            .. Matches(Variable, NameKind.Variable, line),
            .. line.IsOfRewrite ? Matches(MapLookup, NameKind.Map, line) : [],
            .. Matches(Balancer, NameKind.Balancer, line).Select(found => found with
            {
                IsDefinition = named?.Kind == NameKind.Balancer && found.Extent.Start >= word?.Inner.Start && found.Extent.End <= word.Inner.End,
            }),
            .. word is null || named!.Kind == NameKind.Balancer || word.Value.Contains('%') ? [] : (Mention[])[Whole(named, word, line)],
        ];
    }

    public static Mention? At(Cursor cursor) => In(cursor.Line).FirstOrDefault(found => found.Touches(cursor.Offset));

    /// <summary>The argument of a line that is a name; null where none is.</summary>
    public static NamedArgument? NamedArgumentOf(WrittenLine line) => line.Role switch
    {
        Role.Define => new NamedArgument(0, NameKind.Variable, Defines: true),
        Role.UnDefine or Role.IfDefine => new NamedArgument(0, NameKind.Variable, Defines: false),
        Role.Macro => new NamedArgument(0, NameKind.Macro, Defines: true),
        Role.Use or Role.UndefMacro => new NamedArgument(0, NameKind.Macro, Defines: false),
        _ => ModuleTable.Hints.NamedArgumentOf(line.Key),
    };

    public bool HasNameOf(Mention other) => Kind == other.Kind && Kind switch
    {
        NameKind.Parameter => Name == other.Name && MacroOf(this) == MacroOf(other),
        NameKind.Map => Name == other.Name,
        _ => Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase),
    };

    private static WrittenLine? MacroOf(Mention parameter) => parameter.IsDefinition ? parameter.Line : parameter.Line.Macro;

    private static Mention Whole(NamedArgument named, WrittenWord word, WrittenLine line) =>
        new(named.Kind, line, word.Inner with { Start = word.Inner.Start + (word.Value.StartsWith('!') ? 1 : 0) }, named.Defines);

    private static IEnumerable<Mention> Matches(Regex pattern, NameKind kind, WrittenLine line) => pattern.Matches(line.Text)
        .Select(match => match.Groups["name"])
        .Select(name => new Mention(kind, line, new Extent(name.Index, name.Index + name.Length), IsDefinition: false));

    // As mod_macro does, this takes the longest parameter that fits.
    private static IEnumerable<Mention> Parameters(WrittenLine line)
    {
        foreach (WrittenWord word in line.Role == Role.Macro ? line.Words.Skip(2) : [])
        {
            yield return new Mention(NameKind.Parameter, line, word.Inner, IsDefinition: true);
        }

        string[] names = [.. (line.Macro?.Arguments.Skip(1) ?? []).Where(name => name != "").OrderByDescending(name => name.Length)];
        for (int at = 0; names.Length > 0 && at < line.Text.Length; at++)
        {
            if (Array.Find(names, name => line.Text.AsSpan(at).StartsWith(name)) is { } found)
            {
                yield return new Mention(NameKind.Parameter, line, new Extent(at, at + found.Length), IsDefinition: false);
                at += found.Length - 1;
            }
        }
    }

    // The signs before a name belong to it.
    private bool Touches(int offset)
    {
        ReadOnlySpan<char> before = Line.Text.AsSpan(0, Extent.Start);
        int lead = before.EndsWith("${") ? "${".Length : Kind == NameKind.Balancer ? BalancerScheme.Length : 0;
        return offset >= Extent.Start - lead && offset <= Extent.End;
    }
}

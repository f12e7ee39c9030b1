using System.Buffers;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>A <c>&lt;Macro&gt;</c> as mod_macro holds it.</summary>
/// <param name="Name">The name as it is spelt.</param>
/// <param name="Parameters">The parameters, with their <c>$</c>, <c>%</c> or <c>@</c>.</param>
/// <param name="Lines">The body, without its comments.</param>
/// <param name="Reading">The text that the lines' offsets point into.</param>
/// <param name="Location">Where it is defined.</param>
internal sealed record Macro(
    string Name, byte[][] Parameters, List<SourceLine> Lines, Reading Reading, Lazy<SourceLocation> Location)
{
    /// <summary>mod_macro's buffer holds 8,192 bytes: the line, its LF and a NUL.</summary>
    public const int MaxLineBytes = 8190;

    public string Key { get; } = Name.ToLowerInvariant();

    public SearchValues<byte> FirstBytes { get; } =
        SearchValues.Create([.. Parameters.Select(parameter => parameter[0])]);
}

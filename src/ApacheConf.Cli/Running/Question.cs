using System.CommandLine;
using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Running;

/// <summary>What a verb is asked.</summary>
/// <param name="Config">FILE, loaded.</param>
/// <param name="Parsed">The command line.</param>
/// <param name="Inputs">Loads a further FILE under the same flags.</param>
/// <param name="FlagLikeArguments">
/// A directive's arguments that may have been meant as flags, such as <c>-DSSL</c>.
/// </param>
/// <param name="Terminal">For showing progress.</param>
internal sealed record Question(
    ApacheConfig Config,
    ParseResult Parsed,
    Inputs Inputs,
    IReadOnlyList<string> FlagLikeArguments,
    Terminal Terminal)
{
    public FlagHints Hints => Terminal.Out.Hints;
}

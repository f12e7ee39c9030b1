using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Requests;

/// <summary>
/// The doubts about a <c>${NAME}</c> with no known value. The simulation goes on with that text in the value's place,
/// so <c>DocumentRoot ${WWW}</c> serves <c>${WWW}/index.html</c>, and a pattern with a variable matches nothing.
/// </summary>
internal static class VariableDoubts
{
    public static Undecided Of(Directive line) =>
        Of(line, $"{NamesIn(line)} has an ordinary value, which matches nothing else here");

    public static Undecided Of(Directive line, string? assumption) => new(
        line,
        UndecidedCodes.Variable,
        $"{NamesIn(line)} has no value here. To give it one, set LoadOptions.Environment.",
        assumption);

    public static string NamesIn(Directive line) =>
        UnknownVariables.FirstIn($"{line.Name} {string.Join(' ', line.Arguments)}") ?? "A variable of this line";
}

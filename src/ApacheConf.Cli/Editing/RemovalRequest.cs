using ApacheConf.Cli.Queries;

namespace ApacheConf.Cli.Editing;

/// <summary>Which lines <c>remove</c> is asked to act on.</summary>
/// <param name="Name">Their name.</param>
/// <param name="Arguments">Their first arguments, or a word for a section.</param>
/// <param name="Values">If there are any, the values of which a line must have one.</param>
internal sealed record RemovalRequest(string Name, string[] Arguments, string[] Values)
{
    public bool Matches(Directive line)
    {
        if (!line.HasName(Name) || (Values.Length > 0 && !Values.Any(value => Has(line, value))))
        {
            return false;
        }

        return line.StartsWith(Arguments)
            || (line.IsSection && Arguments is [var word] && Choice.IsCalled(line, word));
    }

    /// <summary>Whether any argument is the value. The library decides later whether letter case matters.</summary>
    public static bool Has(Directive line, string value) =>
        line.Arguments.Concat(line.OriginalArguments).Contains(value, StringComparer.OrdinalIgnoreCase);

    public override string ToString() => string.Join(' ', [Name, .. Arguments]);
}

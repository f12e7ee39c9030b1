using ApacheConf.Loading;

namespace ApacheConf.Directives.Authoring;

/// <summary>The variables as they stand when httpd reads a line.</summary>
internal static class LineVariables
{
    /// <summary>One set for each time that the line is read. For a line that never is, those at the end of the load.</summary>
    public static IEnumerable<Variables> At(WrittenLine line) => line.Directives
        .Select(directive => directive.Index)
        .DefaultIfEmpty(int.MaxValue)
        .Select(row => new Variables(line.Config.State.Variables, row));
}

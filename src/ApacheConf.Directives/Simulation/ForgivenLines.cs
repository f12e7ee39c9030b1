using ApacheConf.Directives.Sections;

namespace ApacheConf.Directives.Simulation;

/// <summary>The lines of an .htaccess file that <c>AllowOverride Nonfatal</c> forgives, and httpd leaves out.</summary>
/// <param name="found">The file's diagnostics.</param>
/// <param name="rules">What the file may do.</param>
internal sealed class ForgivenLines(IReadOnlyList<Diagnostic> found, OverrideRules rules)
{
    private readonly HashSet<int> _forbidden = rules.ForgivesOverride ? LinesWith(found, DiagnosticCodes.NotOverridable) : [];
    private readonly HashSet<int> _unknown = rules.ForgivesUnknown ? LinesWith(found, DiagnosticCodes.ModuleNotLoaded) : [];

    /// <summary>Gives the file's layer without them, and takes them out of the layers of its sections.</summary>
    public ScopeLayer TakeOutOf(ScopeLayer file)
    {
        if (_forbidden.Count + _unknown.Count == 0)
        {
            return file;
        }

        // The tree was read for these rules alone, so nobody else sees its sections.
        foreach (Directive section in file.Section.Descendants().Where(ScopeLayer.IsLayer))
        {
            LayerTable.Of(section.View.Owner)[section] = Pruned(ScopeLayer.Of(section));
        }

        return Pruned(file);
    }

    private static HashSet<int> LinesWith(IReadOnlyList<Diagnostic> found, string code) =>
        [.. found.Where(item => item.Code == code).Select(item => item.Location.Line)];

    private ScopeLayer Pruned(ScopeLayer layer) => layer.Forgiving(
        drops: line => IsForgiven(line) || IsInForgiven(line),
        isForbidden: line => _forbidden.Contains(line.Location.Line) && !IsInForgiven(line));

    private bool IsInForgiven(Directive line) => line.Ancestors().Any(outer => outer.Parent is not null && IsForgiven(outer));

    private bool IsForgiven(Directive line) => _forbidden.Contains(line.Location.Line) || _unknown.Contains(line.Location.Line);
}

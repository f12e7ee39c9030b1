using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules;

/// <summary>
/// What httpd refuses in a module's lines, beyond what the reading of their values for a request finds.
/// </summary>
internal abstract class CheckSet
{
    private readonly List<(string Name, Action<Line> Check)> _checks = [];

    /// <summary>By directive, with a section's name in angle brackets.</summary>
    public IReadOnlyList<(string Name, Action<Line> Check)> Checks => _checks;

    /// <summary>Declares a check for directives whose <paramref name="names"/> are parted by spaces.</summary>
    protected void Add(string names, Action<Line> check) =>
        _checks.AddRange(names.Split(' ').Select(name => (name, check)));

    /// <summary>Declares a rule for the first argument.</summary>
    protected void First(string names, ValueRule rule) => At(names, 0, rule);

    /// <summary>Declares a rule for the first argument that httpd 2.4.72 has, and 2.4.63 has not.</summary>
    /// <param name="names">The directives.</param>
    /// <param name="rule">The rule of 2.4.72.</param>
    /// <param name="earlier">The rule that it replaced, if there was one.</param>
    protected void Since2472(string names, ValueRule rule, ValueRule? earlier = null) => Add(names, line =>
    {
        if ((line.Server.Is2472OrLater ? rule : earlier) is { } inForce)
        {
            line.Judge(0, inForce);
        }
    });

    /// <summary>Declares a rule for one argument, where the line has it.</summary>
    protected void At(string names, int index, ValueRule rule) => Add(names, line => line.Judge(index, rule));

    /// <summary>Declares a rule for every argument. As in httpd, an empty one ends the list.</summary>
    protected void Each(string names, ValueRule rule, int from = 0) => Add(names, line =>
    {
        for (int i = from; i < line.Count && line[i] != ""; i++)
        {
            line.Judge(i, rule);
        }
    });

    /// <summary>Declares directives that take one expression that gives text.</summary>
    protected void Template(string names) => Add(names, line => line.Template(line.Bytes(0), 0));

    /// <summary>Declares directives that httpd keeps in its tables only to refuse them.</summary>
    protected void Refused(string names, string fault) => Add(names, line => line.Refuse(fault));
}

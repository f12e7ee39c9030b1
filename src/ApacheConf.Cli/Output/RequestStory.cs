using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>Tells a resolved request from top to bottom: the host, the file, the sections, the result, and what is not known.</summary>
internal sealed class RequestStory(Channel channel, RequestScope scope, string[] names)
{
    private static readonly (DirectoryOptions Option, string Word)[] OptionWords =
    [
        (DirectoryOptions.Indexes, "Indexes"), (DirectoryOptions.Includes, "Includes"), (DirectoryOptions.IncludesNoExec, "IncludesNOEXEC"),
        (DirectoryOptions.FollowSymLinks, "FollowSymLinks"), (DirectoryOptions.SymLinksIfOwnerMatch, "SymLinksIfOwnerMatch"),
        (DirectoryOptions.ExecCgi, "ExecCGI"), (DirectoryOptions.MultiViews, "MultiViews"),
    ];

    public static IEnumerable<string> Words(DirectoryOptions options) => OptionWords
        .Where(entry => options.HasFlag(entry.Option) && !(entry.Option == DirectoryOptions.IncludesNoExec && options.HasFlag(DirectoryOptions.Includes))).Select(entry => entry.Word);

    public static IEnumerable<Directive> Narrowed(IEnumerable<Directive> directives, string[] names) => directives.Where(directive => names is [] || names.Any(directive.Is));

    public void Tell(string request)
    {
        channel.Line(new Piece(request, Ink.Bold));
        channel.Line();
        Fact("Host", scope.VirtualHost.ToString(), scope.HostChoice switch
        {
            HostChoice.MainServer => "no virtual host is for this address and port",
            HostChoice.DefaultForAddress => $"no name matches, and it is the first for this address: {Display.Place(scope.VirtualHost.Section)}",
            var choice => $"its {choice} matches: {Display.Place(scope.VirtualHost.Section)}",
        });
        Fact("Path", scope.Path);
        string? by = scope.MappedBy is { } mapper ? $"by {mapper.Name}: {Display.Place(mapper)}" : null;
        Fact(scope.Outcome.ToString(), scope.Outcome switch
        {
            RequestOutcome.File => scope.FileName + (scope.PathInfo == "" ? "" : $"  (then path info {scope.PathInfo})"),
            RequestOutcome.Error => $"{scope.Status}: {(scope.FileName is null ? "httpd refuses this path" : "an .htaccess file cannot be used")}",
            _ => $"{scope.Status} {scope.Target}".Trim(),
        }, scope.Outcome == RequestOutcome.Error ? null : by);

        Heading("Merged in this order");
        foreach (ScopeLayer layer in scope.Layers)
        {
            TellLayer(layer);
        }

        Heading("In force");
        Fact("Options", string.Join(' ', Words(scope.Options).DefaultIfEmpty("None")));
        foreach (Directive? rule in scope.Requirements.DefaultIfEmpty())
        {
            Fact("Access", rule is null ? "no Require applies" : OneLine(rule), rule is null ? null : Display.Place(rule));
        }

        if (scope.Undecided.Count > 0)
        {
            Heading("Undecided: these could change the answer");
        }

        foreach (IGrouping<string, Undecided> alike in scope.Undecided.GroupBy(undecided => undecided.Reason))
        {
            alike.ToList().ForEach(undecided => channel.Line(["  ", .. Title(undecided.Source, "main server"), new Piece($"  {undecided.Source.Location}", Ink.Dim)]));
            channel.Line(new Piece($"    {alike.Key}", Ink.Yellow));
        }
    }

    private static Piece[] Title(Directive section, string rootName) => section.Parent is null ? [new Piece(rootName, Ink.Cyan)] : Display.Header(section);

    private static string OneLine(Directive rule) => string.Join(' ', rule.Tour().Where(step => step.Entering || step.Directive.IsSection)
        .Select(step => step.Entering ? Display.HeaderText(step.Directive) + (step.Directive.IsSection || step.Directive.Next is null || step.Directive == rule ? "" : ";") : $"</{step.Directive.Name}>"));

    private void TellLayer(ScopeLayer layer)
    {
        SourceLocation start = layer.Section.Location;
        channel.Line(["  ", .. Title(layer.Section, layer.IsHtaccess ? ".htaccess" : "main server"), new Piece($"  {(layer.Section.Parent is null ? start.File : start)}", Ink.Dim)]);

        // A real main server has hundreds of lines that no section touches.
        List<Directive> all = [.. Narrowed(layer.Directives, names)];
        List<Directive> shown = layer == scope.Layers[0] && names is [] && all.Count > 30 && channel.Screen is not null ? ThatMatter(all) : all;
        foreach (Directive directive in shown)
        {
            SourceLocation at = directive.Location;
            Directive? overrider = scope.OverriderOf(directive);
            channel.Line(["    ", .. Display.Header(directive).Select(piece => overrider is null ? piece : piece with { Ink = Ink.Dim }), new Piece($"  {(at.File == start.File ? "" : at.File)}:{at.Line}", Ink.Dim)]);
            if (overrider is not null)
            {
                channel.Line(new Piece($"      overridden at {overrider.Location}", Ink.Yellow));
            }
        }

        if (shown.Count < all.Count)
        {
            channel.Line(new Piece($"    and {all.Count - shown.Count} more that no section sets again; name one after the URL to see it", Ink.Dim));
        }
    }

    private List<Directive> ThatMatter(List<Directive> main)
    {
        HashSet<string> later = new(scope.Layers.Skip(1).SelectMany(layer => layer.Directives).Select(directive => directive.Name), StringComparer.OrdinalIgnoreCase);
        return main.FindAll(directive => later.Contains(directive.Name) || directive == scope.MappedBy);
    }

    private void Heading(string text)
    {
        channel.Line();
        channel.Line(new Piece(text, Ink.Bold));
    }

    private void Fact(string label, string value, string? why = null)
    {
        channel.Line(new Piece($"  {label,-9}", Ink.Cyan), value);
        if (why is not null)
        {
            channel.Line(new Piece($"           {why}", Ink.Dim));
        }
    }
}

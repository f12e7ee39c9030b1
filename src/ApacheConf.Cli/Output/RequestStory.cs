using ApacheConf.Cli.Queries;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>
/// Tells a resolved request from top to bottom: the host, the file, the sections, and what is not known.
/// </summary>
internal sealed class RequestStory(Channel channel, RequestScope scope, string[] names)
{
    private const int FactIndent = 11;
    private const int MaxMainServerLines = 30;

    private static readonly (DirectoryOptions Option, string Word)[] OptionWords =
    [
        (DirectoryOptions.Indexes, "Indexes"),
        (DirectoryOptions.Includes, "Includes"),
        (DirectoryOptions.IncludesNoExec, "IncludesNOEXEC"),
        (DirectoryOptions.FollowSymLinks, "FollowSymLinks"),
        (DirectoryOptions.SymLinksIfOwnerMatch, "SymLinksIfOwnerMatch"),
        (DirectoryOptions.ExecCgi, "ExecCGI"),
        (DirectoryOptions.MultiViews, "MultiViews"),
    ];

    // Includes has the bit of IncludesNOEXEC in it.
    public static IEnumerable<string> Words(DirectoryOptions options) => OptionWords
        .Where(entry => options.HasFlag(entry.Option))
        .Where(entry => entry.Option != DirectoryOptions.IncludesNoExec || !options.HasFlag(DirectoryOptions.Includes))
        .Select(entry => entry.Word);

    public static IEnumerable<Directive> Narrowed(IEnumerable<Directive> directives, string[] names) =>
        directives.Where(directive => names is [] || names.Any(directive.HasName));

    public void Tell(string request)
    {
        channel.Line(new Piece(request, Ink.Bold));
        channel.Line();
        Fact("Host", scope.VirtualHost.ToString(), WhyThisHost());
        Fact("Path", scope.Path);
        TellOutcome();
        if (scope.Handler is { } handler)
        {
            Fact("Handler", handler);
        }

        foreach (string file in scope.IgnoredHtaccessFiles)
        {
            Fact("Ignored", Display.Near(file), "AllowOverride None keeps httpd from reading it");
        }

        channel.Heading("Merged in this order");
        foreach (ScopeLayer layer in scope.Layers)
        {
            TellLayer(layer);
        }

        channel.Heading("In force");
        Fact("Options", string.Join(' ', Words(scope.Options).DefaultIfEmpty("None")));
        TellAccess();
        TellUndecided();
    }

    private static Piece[] Title(Directive section, string rootName) =>
        section.Parent is null ? [new Piece(rootName, Ink.Cyan)] : Display.Header(section);

    private static string OneLine(Directive rule)
    {
        List<string> parts = [];
        foreach ((Directive directive, bool isEntering) in rule.Steps())
        {
            if (isEntering)
            {
                bool needsSeparator = !directive.IsSection && directive != rule && directive.Next is not null;
                parts.Add(Display.HeaderText(directive) + (needsSeparator ? ";" : ""));
            }
            else if (directive.IsSection)
            {
                parts.Add($"</{directive.Name}>");
            }
        }

        return string.Join(' ', parts);
    }

    private string WhyThisHost()
    {
        string place = Display.Place(scope.VirtualHost.Section);
        return scope.HostChoice switch
        {
            HostChoice.MainServer => "no virtual host is for this address and port",
            HostChoice.DefaultForAddress => $"no name matches, and it is the first for this address: {place}",
            _ => $"its {scope.HostChoice} matches: {place}",
        };
    }

    private void TellOutcome()
    {
        string label = scope.Outcome.ToString();
        if (scope.Outcome == RequestOutcome.Error)
        {
            string cause = scope.FileName is null ? "httpd refuses this path" : "httpd refuses this request";
            cause = scope.Diagnostics.Any(found => found.Severity == DiagnosticSeverity.Error) ? "an .htaccess file cannot be used" : cause;
            Fact(label, $"{scope.Status}: {cause}", "apacheconf request shows why");
            return;
        }

        string pathInfo = scope.PathInfo == "" ? "" : $"  (then path info {scope.PathInfo})";
        string result = scope.Outcome == RequestOutcome.File
            ? Display.Near(scope.FileName + pathInfo)
            : $"{scope.Status} {scope.Target}".Trim();
        Fact(label, result, scope.MappedBy is { } mapper ? $"by {mapper.Name}: {Display.Place(mapper)}" : null);
    }

    private void TellLayer(ScopeLayer layer)
    {
        SourceLocation start = layer.Section.Location;
        string place = Display.NearPlace(layer.Section);
        Piece[] title = Title(layer.Section, layer.IsHtaccess ? ".htaccess" : "main server");
        channel.Wrap(8, ["  ", .. title, new Piece($"  {place}", Ink.Dim)]);

        // A real main server has hundreds of lines that no section touches.
        List<Directive> all = [.. Narrowed(layer.Directives, names)];
        bool isCrowded = layer == scope.Layers[0] && names is [] && all.Count > MaxMainServerLines;
        List<Directive> shown = isCrowded && channel.IsTerminal ? ThatMatter(all) : all;
        foreach (Directive directive in shown)
        {
            Directive? overrider = scope.OverriderOf(directive);
            Piece[] header = overrider is null ? Display.Header(directive) : Display.Dimmed(Display.Header(directive));
            channel.Wrap(8, ["    ", .. header, Display.ShortPlace(directive.Location, start.File)]);
            if (overrider is not null)
            {
                channel.Wrap(8, new Piece($"      overridden at {Display.Place(overrider)}", Ink.Yellow));
            }
        }

        if (shown.Count < all.Count)
        {
            int hidden = all.Count - shown.Count;
            string rest = $"and {hidden} more that no section sets again; name one after the URL to see it";
            channel.Wrap(4, "    ", new Piece(rest, Ink.Dim));
        }
    }

    private List<Directive> ThatMatter(List<Directive> main)
    {
        HashSet<string> later = scope.Layers.Skip(1)
            .SelectMany(layer => layer.Directives)
            .Select(directive => directive.Name)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return main.FindAll(directive => later.Contains(directive.Name) || directive == scope.MappedBy);
    }

    private void TellAccess()
    {
        if (scope.Requirements.Count == 0)
        {
            Fact("Access", "no Require applies");
        }

        foreach (Directive rule in scope.Requirements)
        {
            Fact("Access", OneLine(rule), Display.Place(rule));
        }

        Requirement[] nodes = [.. scope.Access.DescendantsAndSelf()];
        foreach (OrderRule old in nodes.OfType<OrderRule>())
        {
            bool isEnough = nodes.Any(node => node is RequirementGroup { Kind: RequirementGroupKind.Any } && node.Members.Contains(old));
            string how = isEnough ? "Satisfy Any, so this is enough too" : "this must let the client in too";
            Fact("Access", old.ToString().Replace("\n", "; ", StringComparison.Ordinal), $"{how}: {Display.Place(old.Source)}");
        }
    }

    private void TellUndecided()
    {
        if (scope.Undecided.Count > 0)
        {
            channel.Heading("Undecided: these could change the answer");
        }

        DoubtText.WriteReasons(channel, scope.Undecided, isVerbose: true);
        DoubtText.WriteAssumptions(channel, "  Assuming ", scope.Undecided.Where(doubt => doubt.Assumption is not null));
    }

    private void Fact(string label, string value, string? why = null)
    {
        channel.Wrap(FactIndent, new Piece($"  {label}".PadRight(FactIndent), Ink.Cyan), value);
        if (why is not null)
        {
            channel.Wrap(FactIndent, new Piece(new string(' ', FactIndent) + why, Ink.Dim));
        }
    }
}

using System.Text.RegularExpressions;
using ApacheConf.Directives.Requests;
using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Authoring;

/// <summary>Leads from a name to its definition and its uses, and from an include to its files.</summary>
internal sealed class Navigator(WrittenFiles files)
{
    public IEnumerable<SourceRange> Definitions(Cursor cursor)
    {
        if (Mention.At(cursor) is not { } mention)
        {
            return IncludedBy(cursor.Line).Select(file => new SourceRange(file.Source.HostPath, 1, 1, 1, 1));
        }

        SourceRange[] found = [.. DefinitionsOf(mention).Select(definition => definition.Range)];
        return found is [] ? InEnvVars(mention) : found;
    }

    public IEnumerable<SourceRange> References(Cursor cursor)
    {
        if (Mention.At(cursor) is not { } mention)
        {
            HashSet<int> origins = [.. IncludedBy(cursor.Line).SelectMany(file => file.Readings).Select(reading => reading.Origin)];
            return files.LinesThatMayHave(nameof(Role.Include))
                .Where(line => line.Kind == LineKind.Directive && line.Directives.Any(include => origins.Contains(include.Index)))
                .Select(line => line.RangeOf(line.Content));
        }

        Mention[] all = MentionsOf(mention);
        if (!IsPerHost(mention.Kind))
        {
            return InEnvVars(mention).Concat(all.Select(other => other.Range));
        }

        ILookup<int, Mention> byHost = DefinitionsByHost(all);
        HashSet<Mention> own = [.. ForItsHosts(mention, byHost)];
        return all.Where(other => own.Count == 0 || own.Overlaps(ForItsHosts(other, byHost))).Select(other => other.Range);
    }

    /// <summary>The definitions that count where a name is used. Where none does, all that there are.</summary>
    public IEnumerable<Mention> DefinitionsOf(Mention mention)
    {
        Mention[] all = Array.FindAll(MentionsOf(mention), other => other.IsDefinition);
        Mention[] inForce = [.. mention.IsDefinition ? [mention] : IsPerHost(mention.Kind) ? ForItsHosts(mention, DefinitionsByHost(all)) : LatestBefore(mention, all)];
        return inForce is [] ? all : inForce;
    }

    /// <summary>Each definition of a kind. The text is one that every such line has.</summary>
    public IEnumerable<Mention> AllDefinitions(NameKind kind, string text) =>
        files.LinesThatMayHave(text).SelectMany(Mention.In).Where(mention => mention.Kind == kind && mention.IsDefinition);

    public IEnumerable<WrittenFile> IncludedBy(WrittenLine line)
    {
        HashSet<int> rows = [.. line.Directives.Select(include => include.Index)];
        return files.All.Where(file => file.Readings.Any(reading => rows.Contains(reading.Origin)));
    }

    private static bool IsPerHost(NameKind kind) => kind is NameKind.LogFormat or NameKind.Map or NameKind.Balancer;

    // The row of each virtual host in which the line is read, or the root's for the main server.
    private static IEnumerable<int> HostsOf(Mention mention) => mention.Line.Directives
        .Select(line => line.Ancestors().FirstOrDefault(section => section.Is("VirtualHost"))?.Index ?? Node.Root)
        .DefaultIfEmpty(Node.Root);

    private static ILookup<int, Mention> DefinitionsByHost(Mention[] all) => (
        from mention in all
        where mention.IsDefinition && !mention.Line.Directives.All(line => !line.IsActive)
        from host in HostsOf(mention)
        select (host, mention)).ToLookup(pair => pair.host, pair => pair.mention);

    private static IEnumerable<Mention> ForItsHosts(Mention mention, ILookup<int, Mention> byHost) =>
        HostsOf(mention).SelectMany(host => byHost.Contains(host) ? byHost[host] : byHost[Node.Root]).Distinct();

    // httpd takes variables and macros as they stand when it reads the line.
    private static IEnumerable<Mention> LatestBefore(Mention mention, Mention[] definitions)
    {
        (int Row, Mention Definition)[] inOrder =
        [
            .. from definition in definitions
               from line in definition.Line.Directives
               where line.IsActive
               orderby line.Index
               select (line.Index, definition),
        ];
        return mention.Line.Directives.Select(use => Array.FindLast(inOrder, one => one.Row < use.Index).Definition).OfType<Mention>().Distinct();
    }

    private Mention[] MentionsOf(Mention mention) => [.. files.LinesThatMayHave(mention.Name).SelectMany(Mention.In).Where(mention.HasNameOf)];

    // Debian's variables come from a shell script beside the main file.
    private IEnumerable<SourceRange> InEnvVars(Mention mention)
    {
        LoadedConfig config = files.Config;
        if (mention.Kind != NameKind.Variable || config.EnvVars is not { } script || config.State.Variables.EnvironmentValue(mention.Name) is null)
        {
            yield break;
        }

        for (int number = 1; number <= script.LineStarts.Length; number++)
        {
            string line = System.Text.Encoding.UTF8.GetString(script.Line(number));
            if (Regex.Match(line, $@"^\s*(export\s+)?(?<name>{Regex.Escape(mention.Name)})=").Groups["name"] is { Success: true } name)
            {
                yield return new SourceRange(script.HostPath, number, name.Index + 1, number, name.Index + name.Length + 1);
            }
        }
    }
}

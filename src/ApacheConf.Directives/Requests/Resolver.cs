using ApacheConf.Directives.Hosts;
using ApacheConf.Directives.Scopes;
using ApacheConf.Directives.Walking;
using ApacheConf.Files;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Requests;

/// <summary>Takes one request through the steps of httpd's <c>ap_process_request_internal</c>.</summary>
internal sealed class Resolver(LoadedConfig config, Uri uri, RequestOptions options)
{
    private readonly Matcher _matcher = new(config);

    public RequestScope Resolve()
    {
        (VirtualHost host, HostChoice choice) = HostSelection.Choose(HostTable.Of(config), uri, options.LocalAddress, _matcher);
        Scope server = host.Scope;
        (string written, string? query) = UrlPath.AsWritten(uri);
        (string path, int? refusal) = UrlPath.Clean(written, Word(server.Last("MergeSlashes")) != "off", Word(server.Last("AllowEncodedSlashes")) ?? "off");

        List<List<ScopeLayer>> walks = [];
        DirectoryWalk? directories = null;
        Translation translation = new(RequestOutcome.Error, null, null, refusal);
        if (refusal is null)
        {
            Translator translator = new(host, uri, path, query, _matcher);
            List<ScopeLayer> locations = Matching(server.Layers, DirectiveContexts.Location, path);
            Doubts.OfServerRewrites(host, path, _matcher);
            translation = translator.Translate(locations);
            if (translation is { Outcome: RequestOutcome.File, Target: { } file })
            {
                (directories = new DirectoryWalk(server, _matcher)).Walk(file, translation.By);
                walks.Add(directories.Layers);
                walks.Add(directories.Failure is null ? Matching([.. server.Layers, .. directories.Layers], DirectiveContexts.Files, ConfigPath.Name(directories.FileName)) : []);
            }
            else if (translation is { Outcome: RequestOutcome.Proxy, Target: { } url })
            {
                // Sections see the URL still decoded, and without the socket that may stand before it.
                string subject = url.StartsWith("unix:", StringComparison.OrdinalIgnoreCase) ? url[(url.IndexOf('|') + 1)..] : url;
                walks.AddRange(Matching(server.Layers, DirectiveContexts.Proxy, subject).Select(List<ScopeLayer> (layer) => [layer]));
                translation = translation with { Target = url[..^subject.Length] + UrlPath.EscapeUrl(subject, query) };
            }

            walks.Add(directories?.Failure is null ? locations : []);
            translation = directories?.Failure is { } status ? new Translation(RequestOutcome.Error, null, translation.By, status)
                : translation.Outcome == RequestOutcome.Redirect ? translation
                : translator.LateRedirect([.. walks.SelectMany(walk => walk)]) ?? translation;
        }

        ScopeLayer[] layers = [.. server.Layers, .. walks.SelectMany(walk => walk)];
        Doubts.OfLayers(layers, path, _matcher);
        List<List<ScopeLayer>> groups = [.. server.Layers.Select(List<ScopeLayer> (layer) => [layer]), .. walks.Where(walk => walk.Count > 0)];
        RequestScope request = new(layers.Select(layer => layer.IsServer ? layer : layer.Without(directive => Requirements.IsForOtherMethods(directive, options.Method))), host, path)
        {
            MergeGroups = groups,
            HostChoice = choice,
            Outcome = translation.Outcome,
            FileName = directories?.FileName,
            PathInfo = directories?.PathInfo ?? "",
            Target = translation.Outcome == RequestOutcome.File ? null : translation.Target,
            Status = translation.Status,
            MappedBy = translation.By,
            Options = groups.Skip(1)
                .Select(group => group.Select(layer => OptionsState.Of(layer)).Aggregate((merged, next) => merged.Merge(next)))
                .Aggregate(OptionsState.OfMain(server.Layers[0]), (merged, next) => merged.Merge(next)).Value,
            Requirements = Requirements.InForce(layers, options.Method).AsReadOnly(),
            Undecided = _matcher.Undecided.AsReadOnly(),
            Diagnostics = directories?.Diagnostics.AsReadOnly() ?? [],
        };
        Doubts.OfNextSteps(request, directories?.Kind, _matcher);
        return request;
    }

    private static string? Word(Directive? directive) => directive?.Arguments.ElementAtOrDefault(0)?.ToLowerInvariant();

    private List<ScopeLayer> Matching(IEnumerable<ScopeLayer> holders, DirectiveContexts kind, string subject) =>
        [.. holders.SelectMany(layer => layer.Sections).Where(section => SectionKinds.Of(section) == kind && _matcher.Section(section, subject)).Select(ScopeLayer.Of)];
}

using ApacheConf.Catalog;
using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Include;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Modules.Filter;

/// <summary>mod_filter, and the filters that the core and mod_mime add. Only compression shows in an answer's headers.</summary>
internal sealed partial class FilterModule : Module<FilterSettings>, IGivesClues
{
    private FilterModule()
        : base("filter")
    {
        Reads("AddOutputFilterByType", ParseByType, (settings, providers) =>
        {
            foreach (FilterProvider provider in providers.Where(provider => settings.Add(NameOf(provider), provider)))
            {
                settings.Chain.Add(NameOf(provider));
            }
        });
        Reads("FilterProvider", ParseProvider, (settings, provider) => settings.Add(provider.Source.Arguments[0], provider));
        Stores("FilterChain", (settings, line) => line.Arguments.ToList().ForEach(settings.ChangeChain));
        Stores("ExtFilterDefine", StoreProgram);
        Stores("FilterProtocol", StoreProtocol);
        DeclareChecks();
        On(Phase.Output, Hook.Middle, request => Run(request, For(request)));
    }

    public static FilterModule Instance { get; } = new();

    public override void AddHints(EditorHints hints)
    {
        hints.OffersAt("SetOutputFilter AddOutputFilter AddOutputFilterByType", 0, "DEFLATE", "BROTLI_COMPRESS", "INCLUDES", "SUBSTITUTE");
    }

    public Clue ClueOf(Directive line, HostContent host) => Compression.Accepted;

    protected override FilterSettings Merge(FilterSettings outer, FilterSettings inner) => outer.With(inner);

    private static string NameOf(FilterProvider byType) => "BYTYPE:" + byType.Filter;

    private static FilterProvider[]? ParseByType(Line line)
    {
        if (!Arity.TwoOrMore.Accepts(line.Arguments))
        {
            line.RefuseCount(Arity.TwoOrMore.Describe());
            return null;
        }

        string[] types = [.. line.Arguments.Skip(1)];
        return Array.ConvertAll(line[0].Split(';'), filter => new FilterProvider(line.Directive, filter, types, null));
    }

    private static FilterProvider ParseProvider(Line line) => new(line.Directive, line[1], null, line.Condition(line.Bytes(2), 2));

    // What an application sends is not known, so neither is what filters make of it.
    private static int Run(Request request, FilterSettings settings)
    {
        if (request.IsHandedOver)
        {
            return Status.Declined;
        }

        Setting<string>? ofCore = CoreModule.Instance.For(request).OutputFilters;
        foreach (string filter in request.Filters.Concat(ofCore?.Value.Split(';') ?? []).OrderBy(filter => !filter.Is("INCLUDES")))
        {
            Apply(request, settings, filter, ofCore?.Source);
        }

        foreach (string name in settings.Chain)
        {
            if (settings.Providers.GetValueOrDefault(name)?.Find(provider => Runs(request, provider)) is { } chosen)
            {
                if (settings.Uncached.Find(line => line.Arguments[0].Is(name)) is { } protocol)
                {
                    request.Doubt(protocol, UndecidedCodes.Module, "cache=no is not simulated.", "the headers of cache=no can be left out");
                }

                Apply(request, settings, chosen.Filter, chosen.Source);
            }
        }

        return Status.Declined;
    }

    private static void Apply(Request request, FilterSettings settings, string filter, Directive? source)
    {
        ModuleSet modules = request.Exchange.Facts.Modules;
        bool changesType = settings.Retyping.Exists(name => name.Is(filter))
            || (filter.Is("DATA") && modules.Has("data"))
            || (filter.Is("proxy-html") && modules.Has("proxy_html"));
        if (changesType)
        {
            string reason = $"The filter {Problem.Brief(filter)} may change the type, and is not simulated.";
            request.Doubt(
                source,
                UndecidedCodes.Module,
                reason,
                $"the filter {Problem.Brief(filter)} leaves the type as it is");
        }

        if (filter.Is("INCLUDES"))
        {
            IncludeModule.Filter(request);
        }

        Compression.Apply(request, filter, source);
    }

    private static void StoreProgram(FilterSettings settings, Line line)
    {
        if (line.Arguments.Any(word => word.BeginsInAnyCase("outtype=")))
        {
            settings.Retyping.Add(line[0]);
        }
    }

    private static void StoreProtocol(FilterSettings settings, Line line)
    {
        if (line[^1].Contains("cache=no", StringComparison.OrdinalIgnoreCase))
        {
            settings.Uncached.Add(line.Directive);
        }
    }

    private static bool Runs(Request request, FilterProvider provider) => provider.Condition is { } condition
        ? request.Holds(provider.Source, condition) == true
        : request.KnownContentType() is { } type && provider.Types!.Contains(MimeNotes.Plain(type));
}

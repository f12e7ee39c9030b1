using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Simulation;

/// <summary>The hooks of one server's modules, each phase in httpd's order. Immutable.</summary>
internal sealed class HookTable
{
    private readonly Func<Request, int>[][] _byPhase;

    private HookTable(ServerFacts server, bool assumesUsualModules)
    {
        List<string> loaded = [.. server.Modules.Added];
        ILookup<Phase, Hook> hooks = ModuleTable.All
            .Where(module => !module.ActsUnasked || assumesUsualModules || IsPresent(module, server))
            .OrderBy(module => loaded.IndexOf(module.Name))
            .SelectMany(module => module.Hooks)
            .OrderBy(hook => hook.Order)
            .ToLookup(hook => hook.Phase);
        _byPhase = Array.ConvertAll(Enum.GetValues<Phase>(), phase => hooks[phase].Select(hook => hook.Run).ToArray());
    }

    /// <param name="server">The server.</param>
    /// <param name="assumesUsualModules">Whether the modules that act unasked count as loaded.</param>
    public static HookTable Of(ServerFacts server, bool assumesUsualModules)
    {
        Variants known = server.Config.Cache.GetOrAdd(server, _ => new Variants());
        return assumesUsualModules
            ? known.WithUsualModules ??= new HookTable(server, assumesUsualModules: true)
            : known.AsLoaded ??= new HookTable(server, assumesUsualModules: false);
    }

    /// <summary>Runs hooks until one does not decline.</summary>
    public int RunFirst(Request request, Phase phase)
    {
        request.Enter(phase);
        foreach (Func<Request, int> hook in _byPhase[(int)phase])
        {
            int status = hook(request);
            if (status != Status.Declined)
            {
                return status;
            }
        }

        return Status.Declined;
    }

    /// <summary>Runs every hook, unless one ends the request.</summary>
    public int RunAll(Request request, Phase phase)
    {
        request.Enter(phase);
        foreach (Func<Request, int> hook in _byPhase[(int)phase])
        {
            int status = hook(request);
            if (status is not (Status.Handled or Status.Declined))
            {
                return status;
            }
        }

        return Status.Handled;
    }

    // A module whose directives are used must be there, perhaps built in.
    private static bool IsPresent(Module module, ServerFacts server) => server.Modules.Has(module.Name)
        || (module.Readers.Count > 0 && server.Config.Effective[0].FindDown([.. module.Readers.Select(reader => reader.Key)]).Any());

    private sealed class Variants
    {
        public HookTable? AsLoaded { get; set; }

        public HookTable? WithUsualModules { get; set; }
    }
}

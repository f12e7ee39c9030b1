using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Modules.Ssl;

namespace ApacheConf.Directives.Tls;

/// <summary>Carries out <c>EnableTls</c>. All that can refuse it is worked out before the first edit.</summary>
internal sealed class TlsSetup(ApacheConfig config, Directive section)
{
    private readonly EditedServer _before = new(config);
    private readonly List<Problem> _warnings = [];

    public Directive Run(string certificateFile, string keyFile, TlsOptions options)
    {
        VirtualHost host = FindHost();
        TlsNeighbours neighbours = new(_before.Now.VirtualHosts(), host);
        (VirtualHost? existing, VirtualHost? plain) = (neighbours.TlsHost, neighbours.PlainHost);
        VirtualHost model = existing ?? host;
        Directive target = _before.Editable(model.Section);
        target.Editor.Rules.RequireHoldsDirectives(target.Index);
        HostCopy? copy = existing is null ? new HostCopy(_before, host, neighbours) : null;
        List<NeededLine> lines = PlanLines(model, target, copy, certificateFile, keyFile);
        TlsListeners listeners = new(_before, copy?.Addresses ?? [.. model.Addresses.Where(address => address.Port == TlsNeighbours.Port)], plain);
        Action? addRedirect = options.RedirectToHttps ? PlanRedirect(plain) : null;

        // The redirect keeps the name that the client asked for, so the TLS host needs each of them.
        bool needsNames = addRedirect is not null && existing?.Addresses.Any(address => address.Port == TlsNeighbours.Port) == true;
        string[] aliases = needsNames ? [.. TlsNeighbours.NamesOf(plain!).Where(name => !neighbours.IsServedOn443(name))] : [];

        target = copy?.Make() ?? target;
        foreach ((string name, string value, Directive? old) in lines)
        {
            _ = old is null ? target.Add(name, value) : (copy?.CopyOf(old) ?? old).SetArguments(value);
        }

        if (aliases.Length > 0)
        {
            target.Add("ServerAlias", aliases);
        }

        listeners.Add(target);
        TlsTrial? trial = copy is not null || addRedirect is not null ? TryOut(target, plain!, isCopy: copy is not null) : null;
        if (addRedirect is not null && trial!.ObstacleToRedirect(plain!) is { } obstacle)
        {
            _warnings.Add(obstacle);
        }
        else
        {
            addRedirect?.Invoke();
        }

        _warnings.AddRange([.. copy?.Warnings ?? [], .. listeners.AreKnown ? [] : new[] { TlsProblems.ListenNotKnown() }]);
        _warnings.ForEach(warning => target.Editor.Warnings.Add(target, warning));
        return target;
    }

    // One loop can hide the next, so each is taken out of the copy before the next trial.
    private TlsTrial TryOut(Directive target, VirtualHost plain, bool isCopy)
    {
        EditedServer after = new(config);
        TlsTrial trial = new(after, target, plain);
        if (!isCopy || trial.LoopingRule is not { } rule)
        {
            return trial;
        }

        if (after.TryEditable(rule) is { } own && HostCopy.IsWhollyIn(target, own))
        {
            HostCopy.RemoveRedirect(own);
            return TryOut(target, plain, isCopy);
        }

        _warnings.Add(TlsProblems.SharedRedirect(rule));
        return trial;
    }

    private VirtualHost FindHost()
    {
        if (section.Parent is null)
        {
            throw TlsProblems.Refusal(section, TlsProblems.MainServer());
        }

        EditedServer.RefuseLineOfMacro(section);

        // Without the module, that is the likely reason why a host is not in force.
        if (!_before.Now.HasModule("ssl_module"))
        {
            CommentedDirective? line = _before.Now.Root.CommentedOut("LoadModule", "ssl_module").FirstOrDefault();
            throw TlsProblems.Refusal(section, TlsProblems.NoModule(line?.Location));
        }

        return _before.HostsOf(section) switch
        {
            [] => throw TlsProblems.Refusal(section, TlsProblems.NotInForce()),
            [var only] => only,
            _ => throw TlsProblems.Refusal(section, TlsProblems.Shared(section)),
        };
    }

    // In the result, each line that is replaced is the editable one.
    private List<NeededLine> PlanLines(VirtualHost model, Directive target, HostCopy? copy, string certificateFile, string keyFile)
    {
        List<NeededLine> lines = CertificateLines.NeededIn(model.Section, certificateFile, keyFile);
        if (CertificateLines.OldChainIn(model.Scope, lines) is { } chain)
        {
            _warnings.Add(TlsProblems.OldChain(chain));
        }

        return lines.ConvertAll(line =>
        {
            Directive? old = line.Replaces is null ? null : copy?.EditableOwn(_before, line.Replaces) ?? _before.Editable(line.Replaces);
            (old ?? target).Editor.RequireWritable(old ?? target, line.Value);
            return line with { Replaces = old };
        });
    }

    // mod_rewrite comes before a proxy rule and before a login, so it is the better of the two.
    private Action? PlanRedirect(VirtualHost? plain)
    {
        if (plain is null)
        {
            _warnings.Add(TlsProblems.NoRedirect("there is no plain host of this name"));
            return null;
        }

        if (new OwnRedirects(_before, plain).CoverWholeSite())
        {
            return null;
        }

        Directive edited = _before.Editable(plain.Section);
        edited.Editor.Rules.RequireHoldsDirectives(edited.Index);

        // Turning the engine on must not wake other rules, which would then get the challenges.
        bool hasSleepingRules = !plain.RewritesUrls && (plain.RewriteRules.Count > 0 || plain.Section.FindDown<RewriteRule>().Any());
        if (_before.Now.HasModule("rewrite_module") && !hasSleepingRules)
        {
            return () => HttpsRules.AddTo(edited, isOn: plain.RewritesUrls);
        }

        return HttpsRedirects.CanBeAdded(_before.Now)
            ? () => HttpsRedirects.AddTo(edited)
            : throw TlsProblems.Refusal(plain.Section, TlsProblems.NoModuleToRedirect());
    }
}

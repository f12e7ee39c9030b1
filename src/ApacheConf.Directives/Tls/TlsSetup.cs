using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Modules.Ssl;

namespace ApacheConf.Directives.Tls;

/// <summary>Carries out <c>EnableTls</c>. All that can refuse it is worked out first, and the edits come last.</summary>
internal sealed class TlsSetup(EditedServer server, Directive section)
{
    private readonly List<Problem> _warnings = [];

    public Directive Run(string certificateFile, string keyFile, TlsOptions options)
    {
        VirtualHost host = FindHost();
        RequireModule();
        TlsNeighbours neighbours = new(server.Now.VirtualHosts(), host);
        (VirtualHost? existing, VirtualHost? plain) = (neighbours.TlsHost, neighbours.PlainHost);
        VirtualHost model = existing ?? host;
        Directive target = server.Editable(model.Section);
        target.Editor.Rules.RequireHoldsDirectives(target.Index);
        HostCopy? copy = existing is null ? new HostCopy(server, host, neighbours) : null;
        List<NeededLine> lines = PlanLines(model, target, copy, certificateFile, keyFile);
        TlsListeners listeners = new(server, copy?.Addresses ?? [.. model.Addresses.Where(address => address.Port == TlsNeighbours.Port)], plain);
        Action? addRedirect = options.RedirectToHttps ? PlanRedirect(plain) : null;

        // The redirect keeps the name that the client asked for, so the TLS host needs each of them.
        string[] aliases = addRedirect is not null && existing is not null ? [.. TlsNeighbours.NamesOf(plain!).Where(name => !neighbours.IsServedOn443(name))] : [];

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
        addRedirect?.Invoke();
        _warnings.AddRange([.. copy?.Warnings ?? [], .. listeners.AreKnown ? [] : new[] { TlsProblems.ListenNotKnown() }]);
        _warnings.ForEach(warning => target.Editor.Warnings.Add(target, warning));
        return target;
    }

    private VirtualHost FindHost()
    {
        if (section.Parent is null)
        {
            throw TlsProblems.Refusal(section, TlsProblems.MainServer());
        }

        if (section.View.Nodes.ReadingOf(section.Index).IsMacro)
        {
            throw TlsProblems.Refusal(section, TlsProblems.MadeByMacro(section));
        }

        return server.HostsOf(section) switch
        {
            [] => throw TlsProblems.Refusal(section, HasModule() ? TlsProblems.NotInForce() : NoModule()),
            [var only] => only,
            _ => throw TlsProblems.Refusal(section, TlsProblems.Shared(section)),
        };
    }

    private bool HasModule() => server.Now.HasModule("ssl_module");

    private Problem NoModule() =>
        TlsProblems.NoModule(server.Now.Root.CommentedOut("LoadModule", "ssl_module") is [var line, ..] ? line.Location : null);

    private void RequireModule()
    {
        if (!HasModule())
        {
            throw TlsProblems.Refusal(section, NoModule());
        }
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
            Directive? old = line.Replaces is null ? null : copy?.EditableOwn(server, line.Replaces) ?? server.Editable(line.Replaces);
            (old ?? target).Editor.RequireWritable(old ?? target, line.Value);
            return line with { Replaces = old };
        });
    }

    // mod_rewrite comes before a proxy rule and before a login, so it is the better of the two.
    private Action? PlanRedirect(VirtualHost? plain)
    {
        if (plain is null)
        {
            _warnings.Add(TlsProblems.NoPlainHost());
            return null;
        }

        if (new OwnRedirects(server.Now, plain).CoverWholeSite())
        {
            return null;
        }

        Directive edited = server.Editable(plain.Section);
        edited.Editor.Rules.RequireHoldsDirectives(edited.Index);
        if (server.Now.HasModule("rewrite_module"))
        {
            return () => HttpsRules.AddTo(edited, isOn: plain.RewritesUrls);
        }

        return HttpsRedirects.CanBeAdded(server.Now)
            ? () => HttpsRedirects.AddTo(edited)
            : throw TlsProblems.Refusal(plain.Section, TlsProblems.NoModuleToRedirect());
    }
}

namespace ApacheConf.Directives.Tls;

/// <summary>Why TLS cannot be turned on, and what is left to do where it can.</summary>
internal static class TlsProblems
{
    public static ApacheConfException Refusal(Directive line, Problem problem) => new([line.Diagnose(problem)]);

    public static Problem NoModule(SourceLocation? commentedOut)
    {
        string remedy = commentedOut is null
            ? "Load it first: Debian has a2enmod ssl, and CentOS the package mod_ssl"
            : $"Uncomment the LoadModule at {commentedOut} first";
        return Problem.Error(
            DiagnosticCodes.ModuleNotLoaded,
            $"TLS cannot be turned on, because mod_ssl is not loaded. {remedy}. "
            + "If it is built in, or loaded by a file that was not read, name it in LoadOptions.Modules.");
    }

    public static Problem MadeByMacro(Directive line) => Problem.Error(
        DiagnosticCodes.MadeByMacro,
        $"TLS cannot be turned on, because a macro made this {Named(line)}. "
        + $"Change the macro at {line.Location}, or its Use at {line.Origin!.Location}.");

    public static Problem MainServer() => Impossible("this is the main server. Give the site a <VirtualHost> first");

    public static Problem NotInForce() => Impossible("httpd does not read this host: it is in a false condition, or in a file that nothing includes");

    public static Problem Shared(Directive line) =>
        Impossible($"this {Named(line)} would be part of several hosts, through a file that each includes. Give each host its own");

    public static Problem NotLoadedYet() =>
        Impossible("this line is in a file that was not part of the configuration when it was loaded. Save and reload first");

    public static Problem NameTaken(string name, VirtualHost other) =>
        Impossible($"the TLS host at {other.Section.Location} also answers to {Problem.Brief(name)}. "
            + "Take the name from that host, or give that host the certificate");

    public static Problem NoName(VirtualHost other) =>
        Impossible($"this host has no name, so the TLS host at {other.Section.Location} would get all its requests. Give it a ServerName first");

    public static Problem NoModuleToRedirect() => Impossible(
        "the redirect needs mod_alias of 2.4.19 or later, or mod_rewrite in a host that has no rules which are switched off");

    public static Problem SharedRedirect(Directive redirect) =>
        Incomplete($"the {redirect.Name} at {redirect.Location} applies here too, and sends clients round in a loop. Keep it to plain requests");

    public static Problem UnknownRedirect(Directive redirect) =>
        Incomplete($"it has a copy of the {redirect.Name} at {redirect.Location}, whose variable is not known. "
            + "Remove the copy if it leads to this host");

    public static Problem OldChain(Directive chain) =>
        Incomplete($"the {chain.Name} at {chain.Location} is sent in place of the new certificate's chain. "
            + "Change or remove it if the issuer is another");

    public static Problem ListenNotKnown() =>
        Incomplete("these files do not tell where the server listens. See that it has Listen 443, and only once");

    public static Problem DefaultIsPlain(VirtualHost first) =>
        Incomplete($"the first host for port 443, at {first.Section.Location}, has no TLS, and so httpd speaks none on that address");

    public static Problem OtherAddress(HostAddress address) =>
        Incomplete($"a request to {address} goes to the hosts that name that address, and not to this one");

    public static Problem BecomesDefault(VirtualHost ousted) =>
        Incomplete($"it comes before the one at {ousted.Section.Location}, and so takes over the requests for names that no TLS host has");

    public static Problem NoRedirect(string reason) => Incomplete($"no redirect to it was added, because {reason}");

    private static string Named(Directive line) => line.IsSection ? $"<{line.Name}>" : line.Name;

    private static Problem Impossible(string reason) => Problem.Error(DiagnosticCodes.TlsNotPossible, $"TLS cannot be turned on, because {reason}.");

    private static Problem Incomplete(string reason) => Problem.Warning(DiagnosticCodes.TlsIncomplete, $"This host is set up for TLS, but {reason}.");
}

using static ApacheConf.Problem;

namespace ApacheConf.Directives;

/// <summary>Every diagnostic of checking, of the typed readers and of resolving. docs/diagnostics.md lists the codes.</summary>
internal static class Findings
{
    public static Problem Unknown(string name, string? nearest) =>
        Error(DiagnosticCodes.UnknownDirective, $"{Brief(name)} is not a known directive. {(nearest is null ? "Check the spelling, or load the module that provides it." : $"Did you mean {nearest}?")}");

    public static Problem MaybeFromOtherModule(string name, string? nearest) =>
        Warning(DiagnosticCodes.UnknownDirective, $"{Brief(name)} is not a known directive, though a module that is not in the catalog may provide it.{(nearest is null ? "" : $" Did you mean {nearest}?")}");

    public static Problem MaybeFromOtherRelease(string name, string module, string? nearest) => Warning(
        DiagnosticCodes.UnknownDirective,
        $"{Brief(name)} is not a known directive, though another release of mod_{module} may have it."
        + (nearest is null ? "" : $" Did you mean {nearest}?"));

    public static Problem NotLoaded(string name, string module) => Error(DiagnosticCodes.ModuleNotLoaded, module.Contains("::", StringComparison.Ordinal)
        ? $"{name} needs {module}, which is not loaded. Add: PerlLoadModule {module}"
        : $"{name} needs mod_{module}, which is not loaded. Add a LoadModule {Catalog.ModuleNames.Identifier(module)} line; if it is built in, add {module} to LoadOptions.Modules.");

    public static Problem Removed(DirectiveDefinition definition) => Error(DiagnosticCodes.RemovedDirective, $"{definition} was removed in httpd {definition.RemovedIn}. {definition.Advice}");

    /// <summary>In a server's own files it is a warning: that server runs, so its distribution may have added the feature.</summary>
    public static Problem NewerThanServer(string what, int release, Version server, bool isInHtaccess) => new(
        isInHtaccess ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        DiagnosticCodes.NewerThanServer,
        $"{what} came with httpd 2.4.{Values.Numbers.Text(release)}. {server} refuses it, unless its distribution has backported it.");

    public static Problem WrongCount(DirectiveDefinition definition, string wanted) =>
        Error(DiagnosticCodes.WrongArgumentCount, $"{definition} takes {wanted}.{(definition.Usage is null ? "" : $" Usage: {definition.Usage}")}");

    public static Problem WrongPlace(string name, string where, string remedy) => Error(DiagnosticCodes.WrongPlace, $"{name} is not allowed {where}. {remedy}".TrimEnd());

    public static Problem NeverInHtaccess(string name) => Error(DiagnosticCodes.NotOverridable, $"{name} is not allowed in an .htaccess file. Move it to the server's configuration.");

    public static Problem NotOverridable(string name, string needed) => Error(DiagnosticCodes.NotOverridable, $"{name} is not allowed in this .htaccess file: it needs AllowOverride {needed}.");

    public static Problem BadValue(string name, string fault) => Error(DiagnosticCodes.BadValue, $"{name}: {fault}.");

    public static Problem BadRegex(string name, string fault) => Error(DiagnosticCodes.BadRegex, $"{name}: PCRE cannot compile this regular expression, because {fault}.");

    public static Problem MissingOnDisk(string name, string path, string kind, bool fatal) =>
        (fatal ? Error(DiagnosticCodes.MissingOnDisk, "") : Warning(DiagnosticCodes.MissingOnDisk, "")) with { Message = $"{name}: there is no {kind} {Brief(path, 400)}. Create it, or correct the path." };

    public static Problem WrongIdentifier(string typed, string wanted) =>
        Error(DiagnosticCodes.WrongModuleIdentifier, $"This file's module is named {wanted}, not {Brief(typed)}. Write: LoadModule {wanted} …");

    public static Problem LoadedTooEarly(string module, string needed, SourceLocation place) =>
        Error(DiagnosticCodes.ModuleLoadedTooEarly, $"mod_{module} needs mod_{needed}, which is loaded only at {place}. Load that one first.");

    public static Problem SecondMpm(SourceLocation first) =>
        Error(DiagnosticCodes.MpmConflict, $"httpd takes one MPM, and another is loaded at {first}. Remove one of the two.");

    public static Problem NeedsPrefork(SourceLocation mpm) =>
        Error(DiagnosticCodes.MpmConflict, $"This PHP is not thread-safe, and the MPM at {mpm} has threads. Use mpm_prefork, or PHP-FPM.");

    public static Problem TrailingRemark() =>
        Warning(DiagnosticCodes.TrailingComment, "httpd takes '#' and what follows as arguments, not as a comment. Put the comment on a line of its own.");

    public static Problem HiddenHost(SourceLocation earlier) =>
        Warning(DiagnosticCodes.HiddenHost, $"This virtual host never gets a request: the one at {earlier} comes first and has its address and name. Merge the two, or change a name.");

    public static Problem BackupIncluded(string path) =>
        Warning(DiagnosticCodes.BackupIncluded, $"{Brief(path, 400)} looks like a backup, and httpd reads it. Move it away, or narrow the Include to a pattern such as *.conf.");

    public static Problem IgnoredAddress(string address) =>
        Warning(DiagnosticCodes.IgnoredAddress, $"httpd cannot resolve '{Brief(address)}', and starts without this address. Write it as *:80, 192.0.2.1:443 or [2001:db8::1]:80.");

    public static Problem FailsAtStart(string fault) =>
        Warning(DiagnosticCodes.FailsAtStart, $"httpd -t accepts this, but the server does not start: {fault}");

    public static bool IsForWantOfModule(Diagnostic found) =>
        found.Code == DiagnosticCodes.FailsAtStart && found.Message.Contains("LoadModule", StringComparison.Ordinal);

    public static Problem FailsEveryRequest(int status, string fault) =>
        Warning(DiagnosticCodes.FailsEveryRequest, $"Each request that this line passes on gets {Values.Numbers.Text(status)}: {fault}");

    public static Problem CertificateWithoutEngine(bool speaksTls) => Warning(
        DiagnosticCodes.CertificateWithoutEngine,
        "This host on port 443 has a certificate and no SSLEngine, "
        + (speaksTls ? "and speaks TLS only because its Listen implies that." : "so it may speak plain HTTP.")
        + " Add SSLEngine on.");

    public static Problem LooksLike22() => Warning(
        DiagnosticCodes.LooksLike22,
        "This looks like a configuration of httpd 2.2, and is read as one of 2.4. For a 2.2 server, set LoadOptions.ServerVersion to 2.2.");

    public static Problem FromHandler(DiagnosticSeverity severity, string message) => new(severity, severity == DiagnosticSeverity.Error ? DiagnosticCodes.HandlerError : DiagnosticCodes.HandlerWarning, message);

    public static Problem SuppliedTooDeep(string name) => Error(DiagnosticCodes.SuppliedTooDeep, $"The lines that {name} supplies keep supplying more. Its handler must stop.");

    public static Problem BadRecordHeader(string fault) => Error(DiagnosticCodes.BadTranslationHeader, $"This record's header {fault}. Write it as: >>> ID KEY URI BLOCK ORDER");

    public static Problem TextOutsideRecord() => Warning(DiagnosticCodes.TextOutsideTranslationRecord, "This line stands before the first record, so it is ignored. Make it a # comment, or put a >>> header above it.");
}

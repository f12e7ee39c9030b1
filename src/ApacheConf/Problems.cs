using System.Globalization;
using static ApacheConf.Problem;

namespace ApacheConf;

/// <summary>Every diagnostic of the core. docs/diagnostics.md lists the codes.</summary>
internal static partial class Problems
{
    /// <summary>Whether the code says that sections do not balance.</summary>
    public static bool IsAboutNesting(string code) => code is DiagnosticCodes.MismatchedClosingTag or DiagnosticCodes.StrayClosingTag or DiagnosticCodes.UnclosedSection or DiagnosticCodes.MalformedTag or DiagnosticCodes.OpenAtEndOfFile;

    /// <summary>Whether the code says that an included file was not read.</summary>
    public static bool IsAboutAnInclude(string code) => code.StartsWith("AC2", StringComparison.Ordinal);

    public static Problem MismatchedClose(string found, string open, SourceLocation opened) =>
        Error(DiagnosticCodes.MismatchedClosingTag, $"</{Brief(found)}> does not match <{Brief(open)}>, opened at {opened}. "
            + $"Close that section with </{Brief(open)}>.");

    public static Problem CloseOfSpacedTag(string found, SourceLocation opened) =>
        Error(DiagnosticCodes.MismatchedClosingTag, $"</{Brief(found)}> does not match the tag at {opened}, which has a space after its '<'. "
            + "Remove the space.");

    public static Problem UnclosedSpacedTag() =>
        Error(DiagnosticCodes.UnclosedSection, "This tag has a space after its '<', so httpd reads a section with no name. Remove the space.");

    public static Problem StrayClose(string name) =>
        Error(DiagnosticCodes.StrayClosingTag, $"</{Brief(name)}> closes no section of this file. "
            + $"Remove it, or open <{Brief(name)}> above it.");

    public static Problem Unclosed(string name) =>
        Error(DiagnosticCodes.UnclosedSection, $"<{Brief(name)}> is never closed. Add </{Brief(name)}> before the end of this file.");

    public static Problem HeaderWithoutBracket(string name) =>
        Error(DiagnosticCodes.MalformedTag, $"The <{Brief(name)}> header does not end in '>'. "
            + "Put '>' after its arguments, and any comment on a line of its own.");

    public static Problem MalformedClose(string name) =>
        Error(DiagnosticCodes.MalformedTag, "This closing tag is malformed. "
            + $"Write </{Brief(name)}> alone on its line, with no spaces inside.");

    public static Problem UnclosedButAccepted(string name) =>
        Warning(DiagnosticCodes.OpenAtEndOfFile, $"<{Brief(name)}> is never closed, so it runs to the end of this file. "
            + $"Add </{Brief(name)}>, spelt exactly so.");

    public static Problem PastedCharacter(string what, string instead) =>
        Warning(DiagnosticCodes.PastedCharacter, $"httpd reads this {what} as ordinary text. {instead}");

    public static Problem UnreadableForm(string form, string remedy) =>
        Warning(DiagnosticCodes.UnreadableEncoding, $"httpd will not read this file as it was meant, because {form}. {remedy}");

    public static Problem BinaryFile(string path) =>
        Error(DiagnosticCodes.BinaryFile, $"{Place(path)} is a binary file, not configuration. "
            + "Remove it, or narrow the Include to a pattern such as *.conf.");

    public static Problem EmptyName() =>
        Warning(DiagnosticCodes.EmptyName, "This line starts with an empty word, so httpd ignores all of it. "
            + "Remove the quotes, or the line.");

    public static Problem HiddenByModule(string module) => Warning(
        DiagnosticCodes.HiddenByModule,
        $"Nothing in this <IfModule> is in force, since no file here loads {Brief(module)}. "
        + "If this is one site's file, set LoadOptions.AssumeAllModules, or give the main file.");

    public static Problem Template(int otherFiles) =>
        Error(DiagnosticCodes.Template, "This is a Jinja, ERB or Go template"
            + (otherFiles switch { 0 => "", 1 => ", as is 1 more file", _ => $", as are {otherFiles} more files" })
            + ". Render it first.");

    public static Problem Missing(string path, string? missingRoot) =>
        Error(DiagnosticCodes.MissingFile, $"{Place(path)} does not exist. "
            + (RootHint(missingRoot) ?? "Correct the path, or use IncludeOptional if it may be absent."));

    public static Problem BrokenLink(string path, string target, bool optional)
    {
        string fault = $"{Place(path)} is reached through a link to {Place(target)}, which does not exist";
        return optional
            ? Warning(DiagnosticCodes.BrokenLink, $"{fault}. httpd passes over it without a word. Mend the link, or remove it.")
            : Error(DiagnosticCodes.MissingFile, $"{fault}. Mend the link, or remove it.");
    }

    public static Problem MainFileMissing(string path) =>
        Error(DiagnosticCodes.MissingFile, $"{Place(path)} does not exist. Check the path.");

    public static Problem Unreadable(string path, Exception cause) =>
        Error(DiagnosticCodes.UnreadableFile, $"{Place(path)} cannot be read: {Reason(cause)}. Check the path and its permissions.");

    public static Problem NoMatch(string pattern, string folder) =>
        Error(DiagnosticCodes.NoMatchingFile, $"Nothing in {Place(folder)} matches {Brief(pattern)}. "
            + "Correct the pattern, or use IncludeOptional if it may match nothing.");

    public static Problem Cycle(IEnumerable<string> files) =>
        Error(DiagnosticCodes.IncludeCycle, $"The includes form a cycle: {string.Join(" -> ", files.Select(Place))}. Remove one of them.");

    public static Problem FolderCycle(string path) =>
        Error(DiagnosticCodes.IncludeCycle, $"{Place(path)} is a link to a folder that contains it, so the include never ends. "
            + "Remove the link.");

    public static Problem NotAFile(string path) =>
        Error(DiagnosticCodes.NotAFile, $"{Place(path)} is a device, pipe or socket. "
            + "httpd reads only regular files and /dev/null.");

    public static Problem OptionalUnderMissingRoot(string path, string root) =>
        Warning(DiagnosticCodes.MissingServerRoot, $"Nothing was included from {Place(path)}. {RootHint(root)}");

    public static Problem InFalseBranch(Problem problem) =>
        Warning(DiagnosticCodes.FaultInInactiveFile, $"{problem.Message} (httpd does not read this file now: "
            + "its Include is in a false condition.)");

    public static Problem NotInCopy(string path, string? link) =>
        Warning(DiagnosticCodes.IncludeOutsideCopy, (link is null ? Place(path) : $"{Place(link)} is a link to {Place(path)}, which")
            + " is not in this copy of the server, so its lines are not known.");

    public static Problem TakenToExist(string path) =>
        Warning(DiagnosticCodes.FileTestOutsideCopy, $"{Place(path)} lies outside this copy of the server, and is taken to exist.");

    public static Problem UndefinedVariable(string name) =>
        Warning(DiagnosticCodes.UndefinedVariable, $"${{{Brief(name)}}} is not defined, so it stays as text. "
            + "Define it, or set LoadOptions.Environment.");

    public static Problem Usage(string name, string usage) => Error(DiagnosticCodes.BadReadTimeDirective, $"{Brief(name)} takes {usage}.");

    public static Problem ErrorDirective(string message) =>
        Error(DiagnosticCodes.ErrorDirective, $"The configuration stops itself with Error: {Brief(message, 500)}");

    public static Problem ShellNotUnderstood(string what) =>
        Warning(DiagnosticCodes.UnreadableEnvVarsLine, $"This file is read and never run, so {what} is not known. "
            + "To give a value that it sets, set LoadOptions.Environment.");

    public static Problem BadCondition(string name, string reason) =>
        Error(DiagnosticCodes.BadCondition, $"<{name}> cannot be decided: {reason}.");

    public static Problem CutWithoutPod() =>
        Error(DiagnosticCodes.CutWithoutPod, "=cut ends no =pod block. Remove it, or put =pod above it.");

    public static Problem NeedsPerl(string name) =>
        Warning(DiagnosticCodes.PerlNotLoaded, $"{name} belongs to mod_perl, which is not loaded at this line. "
            + "Load it first, or add perl to LoadOptions.Modules.");

    public static Problem NotInHtaccess(string name) =>
        Error(DiagnosticCodes.ReadTimeDirectiveInHtaccess, $"{name} is not allowed in an .htaccess file. Move it to the server's configuration.");

    public static Problem HtaccessLineTooLong() =>
        Error(DiagnosticCodes.HtaccessLineTooLong, "httpd reads at most 8,191 bytes in one line of an .htaccess file, continuations included. "
            + "Split the directive.");

    public static Problem UndefinedMacro(string name, SourceLocation? removedAt) =>
        Error(DiagnosticCodes.UndefinedMacro, removedAt is null
            ? $"No macro named {Brief(name)} is defined. Put its <Macro> above this line."
            : $"The macro {Brief(name)} was removed by UndefMacro at {removedAt}. "
            + "Use it before that line, or define it again.");

    public static Problem MacroArgumentCount(string name, SourceLocation defined, int wanted, int given) =>
        Error(DiagnosticCodes.WrongMacroArgumentCount, $"The macro {Brief(name)}, defined at {defined}, "
            + $"takes {wanted} argument{(wanted == 1 ? "" : "s")}, but is given {given}.");

    public static Problem RecursiveMacro(string name, SourceLocation defined) =>
        Error(DiagnosticCodes.RecursiveMacro, $"The macro {Brief(name)}, defined at {defined}, uses itself. mod_macro allows no recursion.");

    public static Problem MacroLineTooLong(string name, SourceLocation defined) =>
        Error(DiagnosticCodes.MacroLineTooLong, $"A line of the macro {Brief(name)}, defined at {defined}, "
            + "passes mod_macro's fixed limit of 8,190 bytes. Split the line.");

    public static Problem NeedsMacroModule() =>
        Warning(DiagnosticCodes.MacroNotLoaded, "Use is not expanded, because mod_macro is not loaded at this line. "
            + "Load it first, or add macro to LoadOptions.Modules.");

    public static Problem EmptyMacroArgument(string name, int number) =>
        Warning(DiagnosticCodes.EmptyMacroArgument, $"Argument {number} of the macro {Brief(name)} is empty. "
            + "If that is meant, put MacroIgnoreEmptyArgs above this line.");

    public static Problem UnbalancedMacro(string name) =>
        Warning(DiagnosticCodes.UnbalancedMacro, $"The macro {Brief(name)} does not close each section that it opens, or closes others. "
            + "If that is meant, put MacroIgnoreBadNesting above it.");

    public static Problem MacroRedefined(string name, SourceLocation defined) =>
        Warning(DiagnosticCodes.RedefinedMacro, $"This replaces the macro {Brief(name)}, defined at {defined}. "
            + "If that is meant, put UndefMacro above it.");

    public static Problem LostAfterUse() =>
        Warning(DiagnosticCodes.LineDroppedAfterUse, "httpd drops this line without a word, "
            + "because it follows a Use and the file has no final line end. End the file with one.");

    public static Problem Limit(string what, long limit, string option) =>
        Error(DiagnosticCodes.StoppedAtLimit, $"The load stopped at the limit of {Grouped(limit)} {what}. "
            + $"If the input is sound, raise LoadLimits.{option}.");

    public static Problem TooManyDiagnostics(int limit) =>
        Warning(DiagnosticCodes.TooManyDiagnostics, $"More than {Grouped(limit)} problems were found, and the rest are left out. "
            + "To see them, raise LoadLimits.MaxDiagnostics.");

    private static string Grouped(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    private static string Place(string path) => Brief(path, 400);

    private static string Reason(Exception cause) =>
        cause is UnauthorizedAccessException ? "permission denied" : Brief(cause.Message.TrimEnd('.'), 400);

    private static string? RootHint(string? root) => root is null
        ? null
        : $"ServerRoot {Place(root)} is not on this machine. "
            + "To say where its files are, use LoadOptions.WithMappedFolders or LoadOptions.SysRoot.";
}

using static ApacheConf.Problem;

namespace ApacheConf;

// The diagnostics of editing, saving and undoing.
internal static partial class Problems
{
    public static Problem MadeByMacro(SourceLocation line, SourceLocation use) =>
        Error(DiagnosticCodes.MadeByMacro, "This line cannot be edited, because a macro made it. "
            + $"Change the macro at {line}, or its Use at {use}.");

    public static Problem NoPlaceToEdit(string name, string reason) =>
        Error(DiagnosticCodes.EditNotPossible, $"This edit is not possible, because {Brief(name)} {reason}.");

    public static Problem BlanksAreRead() =>
        Error(DiagnosticCodes.EditNotPossible, "This file is not formatted, because httpd would then read this line differently. "
            + "In a macro, a final backslash continues a line even with a blank after it. Put the word that ends in it in quotes.");

    public static Problem ChangedOnDisk(string path) =>
        Error(DiagnosticCodes.ChangedOnDisk, $"{Place(path)} changed on disk after it was loaded, so nothing was saved. "
            + "Reload, and make the edits again.");

    public static Problem CannotSave(string path, Exception cause) =>
        Error(DiagnosticCodes.UnwritableFile, $"{Place(path)} cannot be written: {Reason(cause)}. Nothing was saved.");

    public static Problem CannotRestore(string path, string copy, Exception cause) =>
        Error(DiagnosticCodes.RollbackFailed, $"{Place(path)} was saved and could not be put back: {Reason(cause)}. "
            + $"Its old content is in {copy}.");

    public static Problem WouldOverwrite(string path) =>
        Error(DiagnosticCodes.ChangedOnDisk, $"{Place(path)} exists already, so nothing was saved. "
            + "Load it to edit it, or choose another name.");

    public static Problem AmbiguousSet(string name, IReadOnlyList<Directive> candidates)
    {
        const int Shown = 10;
        string lines = string.Join(", ", candidates.Take(Shown).Select(Cite));
        string more = candidates.Count > Shown ? $" and {candidates.Count - Shown} more" : "";
        return Error(DiagnosticCodes.AmbiguousSet, $"{Brief(name)} is not set, because several lines could be meant: {lines}{more}. "
            + "Remove the one that should go, and add the new one.");

        static string Cite(Directive line) => Catalog.Secrets.MayBeIn($"{line.Name} {line.Value}")
            ? line.Location.ToString()
            : $"{line.Location} ({Brief(line.Value)})";
    }

    public static Problem CannotAddFile(string path, string reason) =>
        Error(DiagnosticCodes.FileNotAddable, $"{Place(path)} cannot be added, because {reason}.");

    public static Problem CannotRemoveFile(string path, string reason) =>
        Error(DiagnosticCodes.FileNotRemovable, $"{Place(path)} cannot be removed, because {reason}.");

    public static Problem NotIncluded(string path, bool isLink) => Warning(
        DiagnosticCodes.FileNotIncluded,
        isLink
            ? $"No Include reads a file through the new link {Place(path)}, so it has no effect. Check its name and its target."
            : $"No Include reads the new file {Place(path)}, so it has no effect. Include it, or link to it.");

    public static Problem BadBlock(string name, string fault) =>
        Error(DiagnosticCodes.BadBlock, $"The block '{Brief(name)}' cannot be used, because {fault}. Mend the markers first.");

    public static Problem ChangedSinceSave(string path) =>
        Error(DiagnosticCodes.ChangedOnDisk, $"{Place(path)} was changed after the save, so nothing was undone.");

    public static Problem BadUndoFile(string path, Exception cause) =>
        Error(DiagnosticCodes.BadUndoFile, $"{Place(path)} cannot be used: {Reason(cause)}. Nothing was undone.");

    public static Problem UndoNotFinished(string path, Exception cause) =>
        Error(DiagnosticCodes.UnwritableFile, $"The undo of {Place(path)} did not finish: {Reason(cause)}. It is safe to try again.");

    public static Problem ConditionForOtherRule(SourceLocation rule) =>
        Warning(DiagnosticCodes.RewriteRulesRegrouped, $"The edit gives this RewriteCond to another rule, the one at {rule}. "
            + "If that is not meant, edit the rule together with its conditions.");

    public static Problem ConditionLeftBehind() =>
        Warning(DiagnosticCodes.RewriteRulesRegrouped, "The edit leaves this RewriteCond without its rule, so it now belongs to the next rule "
            + "that is added here. Edit the rule together with its conditions.");

    public static Problem FlagForOtherRule(SourceLocation rule) =>
        Warning(DiagnosticCodes.RewriteRulesRegrouped, $"After the edit, this rule's [C] or [S] flag also decides about the rule at {rule}.");

    public static Problem WordsQuotedAsOne(string name) =>
        Warning(DiagnosticCodes.WordsQuotedAsOne, $"This is one argument, so it is written in quotes, and {Brief(name)} does not get "
            + "its words one by one. Give each word as an argument of its own.");

    public static Problem HiddenByEarlierLine(string name, string hider, SourceLocation place) =>
        Warning(DiagnosticCodes.HiddenByEarlierLine, $"httpd first tries the {Brief(hider)} at {place}, which takes requests that this "
            + $"{Brief(name)} is for. On those it has no effect. Put it before that line, as Set does within a section.");

    public static Problem Reencoded(string from, string to) =>
        Warning(DiagnosticCodes.Reencoded, $"This text came from a file in {from}, and is now in {to}. "
            + "httpd compares bytes, so a path or a pattern with an accent may no longer match.");

    public static Problem AnswersForOldText() =>
        Warning(DiagnosticCodes.AnswersForOldText, "This answer is for the text as it was loaded, and not for the edits since. "
            + "Ask Preview() instead, or Save() and Reload() first.");
}

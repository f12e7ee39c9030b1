using static ApacheConf.Problem;

namespace ApacheConf.Extensions.Configuration;

/// <summary>Every diagnostic of this package. docs/diagnostics.md lists the codes.</summary>
internal static class SettingProblems
{
    public static Problem NotValid(string name, string kind, string? nearest) =>
        Error(DiagnosticCodes.InvalidSetting, $"{Brief(name)} is not a valid {kind}.{(nearest is null ? "" : $" Did you mean {nearest}?")}");

    public static Problem Duplicate(string name, SourceLocation first) => Error(DiagnosticCodes.RepeatedSetting, $"{Brief(name)} is already set at {first}. Remove one of the two.");

    public static Problem UnknownVariable(string name) =>
        Error(DiagnosticCodes.UnknownSettingReference, $"No directive named {Brief(name)} comes before this line. Set it above, or write \\$ for a dollar sign.");

    public static Problem KeyClash(string key, SourceLocation other) =>
        Error(DiagnosticCodes.DuplicateSettingKey, $"This line and the one at {other} both give the setting {Brief(key)}. Rename one of them.");

    public static Problem NoFolder() => Error(DiagnosticCodes.RelativeIncludeWithoutFile, "This file is not on disk, so a relative include has no folder. Give an absolute path.");

    public static Problem SignInName(string name, char sign) =>
        Error(DiagnosticCodes.BadSettingName, $"{Brief(name)} is not a name. Put a space between a name and its value, and no '{sign}'.");
}

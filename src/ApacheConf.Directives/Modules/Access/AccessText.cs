using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>Writes an <see cref="AccessTerm"/> as lines. The text nests by tabs, and has no final line end.</summary>
internal static class AccessText
{
    /// <summary>The parts that stand directly in a section, where any one of them lets a client in.</summary>
    public static IEnumerable<AccessTerm> TopLevelOf(AccessTerm term) => MembersOf(term, AccessTermKind.Any);

    /// <param name="term">The formula.</param>
    /// <param name="textOf">The text of a line, which may bring its comments along.</param>
    public static string Of(AccessTerm term, Func<AccessTerm, string> textOf) =>
        string.Join('\n', TopLevelOf(term).Select(part => PartText(part, textOf)));

    public static string Of(AuthMerging merging) => $"AuthMerging {merging}";

    private static IEnumerable<AccessTerm> MembersOf(AccessTerm term, AccessTermKind kind) =>
        term.Kind == kind ? term.Members.SelectMany(member => MembersOf(member, kind)) : [term];

    private static string PartText(AccessTerm part, Func<AccessTerm, string> textOf)
    {
        if (part.Kind != AccessTermKind.All && !part.IsNegated)
        {
            return textOf(part);
        }

        AccessTerm[] members = [.. MembersOf(part, AccessTermKind.All)];
        IEnumerable<string> lines = members.Select(member =>
            member.Kind == AccessTermKind.Any ? NestedText.Section("RequireAny", Of(member, textOf)) : textOf(member));

        // A negative rule grants nothing by itself.
        lines = Array.TrueForAll(members, member => member.IsNegated) ? lines.Prepend(textOf(AccessTerm.Granted)) : lines;
        return NestedText.Section("RequireAll", string.Join('\n', lines));
    }
}

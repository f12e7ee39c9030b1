using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>
/// The edits that give one section its new lines. Each <c>Require</c> takes the place of the line from which it comes,
/// so comments stay with their lines, and a <c>&lt;Limit&gt;</c> is kept where it still fits.
/// </summary>
/// <param name="section">The section.</param>
/// <param name="lines">What it is to say.</param>
/// <param name="access">Knows what it says now.</param>
internal sealed class SectionRewrite(AccessSection section, RequireLines lines, AccessInForce access)
{
    private readonly OrderedDictionary<Directive, List<string>> _texts = [];
    private readonly HashSet<Directive> _moved = [];

    /// <summary>Whether the lines that are joined stand under the same conditions, and those that move stay in their file and block.</summary>
    public bool IsPossible => KeepsRequire
        || (Own.DistinctBy(ConditionOf).Count() <= 1 && (section.IsInOnePiece || (FitsLimits && Parts.All(IsOneLineEach))));

    /// <summary>Where the old lines decide nothing, since an inherited <c>Require</c> overrules them: whether that lets everyone in, or nobody.</summary>
    public bool? OverruledToGrant { get; init; }

    /// <summary>About lines that decide nothing, and are kept as comments. <see cref="Edits"/> finds them.</summary>
    public List<(Directive Line, Problem Problem)> Warnings { get; } = [];

    private IReadOnlyList<Directive> Own => section.Rules.Lines;

    private bool KeepsRequire => lines.ByMethod == access.WrittenIn(section).ByMethod;

    // The lines of each <Limit>, and those outside all.
    private Part[] Parts => field ??= [.. Own.GroupBy(line => MethodClasses.LimitsAround(line).FirstOrDefault()).Select(same => PartOf([.. same]))];

    // The lines from which the new ones are made, and all their words.
    private HashSet<Directive> Sources => field ??=
        [.. (lines.ByMethod ?? []).SelectMany(term => term?.Leaves ?? []).Select(leaf => leaf.Source).OfType<Directive>()];

    private HashSet<string> Words => field ??= [.. Sources.SelectMany(line => line.Arguments)];

    private bool FitsLimits
    {
        get
        {
            int[] covered = [.. Parts.SelectMany(part => part.Methods)];
            return Parts.Length > 0
                && covered.Length == covered.Distinct().Count()
                && access.Methods.All.Except(covered).All(method => lines.ByMethod![method] is null)
                && Array.TrueForAll(Parts, part => part.Term is not null && part.Methods.All(method => lines.ByMethod![method]?.Meaning == part.Term.Meaning));
        }
    }

    /// <summary>The text of new lines that replace none.</summary>
    public static string TextOf(AccessTerm?[] byMethod, MethodClasses methods, Func<AccessTerm, string> textOfLine) => string.Join(
        '\n',
        from method in methods.All
        where byMethod[method] is not null
        group method by byMethod[method]!.Meaning into same
        let body = AccessText.Of(byMethod[same.First()]!, textOfLine)
        select methods.HeaderFor([.. same]) is { } header ? NestedText.Section(header, body) : body);

    public List<LineEdit> Edits()
    {
        if (section.Freedom == Freedom.None)
        {
            return [];
        }

        if (OverruledToGrant is { } grants && KeepsRequire)
        {
            Warnings.Add((section.FirstLine, UpgradeProblems.Overruled(grants)));
            return [.. section.Rules.OldLines.Select(LineEdit.CommentOut)];
        }

        List<LineEdit> edits = [];
        string? merging = lines.Merging is { } wanted && !(KeepsRequire && wanted == section.Rules.Merging) ? AccessText.Of(wanted) : null;
        if (KeepsRequire)
        {
            edits.AddRange(merging is null ? [] : Merge(merging));
        }
        else if (FitsLimits)
        {
            Array.ForEach(Parts, Place);
            edits.AddRange(merging is null ? [] : Merge(merging));
        }
        else
        {
            edits.AddRange(PlaceTogether(merging));
        }

        Directive[] changed = [.. KeepsRequire ? Own.Where(line => !IsRule(line) && (merging is not null || SectionRules.IsOld(line))) : Own];
        edits.InsertRange(0, changed.Where(_moved.Contains).Reverse().Select(LineEdit.RemoveWithComments));
        edits.AddRange(changed.Where(line => !_moved.Contains(line)).SelectMany(EditsOf));

        // The new lines must outlast mod_access_compat.
        Directive[] guards = [.. Own.SelectMany(line => line.Source.Ancestors()).Where(VersionGuards.AsksForCompat).Distinct()];
        edits.AddRange(guards.Select(guard => LineEdit.SetArguments(guard, "mod_authz_core.c")));
        IEnumerable<Directive> wrappers = changed.SelectMany(line => line.Source.Ancestors().TakeWhile(outer => outer != section.Source.Source));
        edits.AddRange(wrappers.Distinct().OrderByDescending(wrapper => wrapper.Index).Select(LineEdit.RemoveIfEmpty));
        return edits;
    }

    private static bool IsRule(Directive line) => line.As<Requirement>() is not (null or OrderRule);

    // A first line such as Order has no new one, so it can give its place, and its comments, to what is about all the lines.
    private static Directive? HeadOf(IReadOnlyList<Directive> own) => SectionRules.IsOld(own[0]) && !SectionRules.NamesSomebody(own[0]) ? own[0] : null;

    private static bool IsOneLineEach(Part part) => AccessText.TopLevelOf(part.Term!).All(term => term.Leaves.DistinctBy(leaf => leaf.Source).Count() == 1);

    // The innermost condition around a line, within its section.
    private Directive? ConditionOf(Directive line) => line.Source.Ancestors()
        .TakeWhile(outer => outer != section.Source.Source)
        .FirstOrDefault(outer => outer.Row.Has(Tree.NodeFlags.Consumed) && !VersionGuards.AsksForCompat(outer));

    private Part PartOf(Directive[] own)
    {
        int[] methods = access.Methods.Of(own[0]);
        return new Part(own, methods, methods is [var first, ..] ? lines.ByMethod![first] : null);
    }

    // AuthMerging is about the whole section, so it stands above the first rule and outside any <Limit>.
    private IEnumerable<LineEdit> Merge(string text)
    {
        Directive first = KeepsRequire ? Own.First(IsRule) : HeadOf(Own) ?? Own.First(_texts.ContainsKey);
        Directive? limit = MethodClasses.LimitsAround(first).LastOrDefault();
        if (limit is null && !KeepsRequire)
        {
            _texts.TryAdd(first, []);
            _texts[first].Insert(0, text);
            return [];
        }

        return [LineEdit.InsertBefore(limit ?? first, text)];
    }

    private void Place(Part part)
    {
        HashSet<Directive> own = [.. part.Lines];
        foreach (AccessTerm term in AccessText.TopLevelOf(part.Term!))
        {
            HashSet<Directive?> sources = [.. term.Leaves.Select(leaf => leaf.Source)];
            Directive[] origins = term.Members.Count == 0
                ? [.. sources.OfType<Directive>().Where(own.Contains)]
                : Array.FindAll(part.Lines, sources.Contains);

            // A login's rule usually follows the lines that set it up.
            bool isGroup = term.Kind == AccessTermKind.All || term.IsNegated;
            Directive anchor = Array.Find(origins, IsRule)
                ?? (isGroup && section.IsInOnePiece ? HeadOf(part.Lines) : null)
                ?? origins.FirstOrDefault()
                ?? Array.Find(part.Lines, IsRule)
                ?? part.Lines[^1];

            // A line with words of several kinds may have moved into a group for one of them. The others follow that group.
            anchor = _moved.Contains(anchor) ? _texts.Keys.Last() : anchor;
            _texts.TryAdd(anchor, []);
            _texts[anchor].Add(AccessText.Of(term, leaf => TextOfLine(leaf, anchor, own)));
        }
    }

    private IEnumerable<LineEdit> PlaceTogether(string? merging)
    {
        Directive? anchor = Own.Where(IsRule).Concat(Own).FirstOrDefault();
        HashSet<Directive> own = [.. Own];
        string text = (merging is null ? "" : merging + "\n") + TextOf(lines.ByMethod!, access.Methods, leaf => TextOfLine(leaf, anchor, own)).TrimStart('\n');
        if (anchor is null)
        {
            return [LineEdit.Append(section.Source, text)];
        }

        if (MethodClasses.LimitsAround(anchor).LastOrDefault() is { } limit)
        {
            _texts[anchor] = [];
            return [LineEdit.InsertAfter(limit, text)];
        }

        _texts[anchor] = [text];
        return [];
    }

    // A line that moves takes its comments along, once. The grant that a list of refusals needs comes from "Allow from all".
    private string TextOfLine(AccessTerm leaf, Directive? anchor, HashSet<Directive> own)
    {
        Directive? source = leaf == AccessTerm.Granted ? own.FirstOrDefault(line => line.As<ClientRule>() is { IsAllow: true, IsForAll: true }) : leaf.Source;
        return source is not null && source != anchor && own.Contains(source) && !_texts.ContainsKey(source) && _moved.Add(source)
            ? NestedText.Above(source) + leaf.Text
            : leaf.Text;
    }

    private LineEdit[] EditsOf(Directive line)
    {
        string text = string.Join('\n', _texts.GetValueOrDefault(line) ?? []);
        if (SectionRules.NamesSomebody(line) && !IsStillNamed(line))
        {
            Warnings.Add((line, UpgradeProblems.DecidesNothing()));
            return text == "" ? [LineEdit.CommentOut(line)] : [LineEdit.InsertAfter(line, text), LineEdit.CommentOut(line)];
        }

        if (text != "")
        {
            return text == NestedText.Of(line) ? [] : [LineEdit.Replace(line, text)];
        }

        return [LineEdit.Remove(line)];
    }

    // "Allow from 10.1" says nothing more beside "Require ip 10.1".
    private bool IsStillNamed(Directive line) =>
        Sources.Contains(line) || (line.Arguments.Count > 1 && line.Arguments.Skip(1).All(Words.Contains));

    /// <summary>Lines that count for the same methods, and what is to be said for those.</summary>
    private sealed record Part(Directive[] Lines, int[] Methods, AccessTerm? Term);
}

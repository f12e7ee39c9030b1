using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>
/// Gives the text of a changed line. Of a long one, it gives only the items that the other side lacks, as in
/// <c>ServerAlias ... new.example ...</c>. That also holds where the list was cut into lines in another way.
/// </summary>
/// <param name="changes">All changes of the comparison.</param>
internal sealed class ChangedItems(IReadOnlyList<DirectiveChange> changes)
{
    private Dictionary<ListName, HashSet<string>> OldItems => field ??= ItemsOf(change => change.Old);

    private Dictionary<ListName, HashSet<string>> NewItems => field ??= ItemsOf(change => change.New);

    /// <summary>The text of <paramref name="line"/>, which is the change's old or its new one.</summary>
    public Piece[] TextOf(DirectiveChange change, Directive line)
    {
        if (!LongList.IsLong(line.Value))
        {
            return Display.AsWritten(line);
        }

        Piece[] arguments = ArgumentsOf(change, line, isOld: line == change.Old);
        return line.IsSection
            ? [new($"<{line.Name}", Ink.Cyan), " ", .. arguments, new(">", Ink.Cyan)]
            : [new(line.Name, Ink.Bold), " ", .. arguments];
    }

    // How many words come before the items, in a line whose items have no order. Null for any other line.
    private static int? WordsBeforeSet(Directive line) => line.Name.ToLowerInvariant() switch
    {
        "serveralias" or "indexignore" or "removetype" or "removehandler" => 0,
        "addtype" or "addhandler" or "addcharset" or "addencoding" or "addlanguage"
            or "addoutputfilterbytype" => 1,
        _ => line.As<IDirectiveValue>() switch
        {
            ClientRule => 1,
            RequireRule { Expression: null } rule => rule.IsNegated ? 2 : 1,
            _ => null,
        },
    };

    private static ListName NameOf(DirectiveChange change, Directive line) => new(
        change.HtaccessFile ?? (object?)change.Host,
        string.Join('\n', change.Sections.Select(section => section.Value)),
        line.Name.ToLowerInvariant(),
        string.Join(' ', LongList.KeysOf(line.Value).Take(WordsBeforeSet(line) ?? 1)));

    private Piece[] ArgumentsOf(DirectiveChange change, Directive line, bool isOld)
    {
        Ink ink = isOld ? Ink.Red : Ink.Green;
        Directive? partner = isOld ? change.New : change.Old;
        int? leadingWords = WordsBeforeSet(line);
        ListName name = NameOf(change, line);
        if (partner is not null && (leadingWords is null || NameOf(change, partner) != name))
        {
            return LongList.Against(line.Value, partner.Value, ink);
        }

        if (!(isOld ? NewItems : OldItems).TryGetValue(name, out HashSet<string>? known))
        {
            return [line.Value];
        }

        return leadingWords is { } count
            ? LongList.SetWithout(line.Value, known, count, ink)
            : LongList.InOrderWithout(line.Value, known, ink);
    }

    private Dictionary<ListName, HashSet<string>> ItemsOf(Func<DirectiveChange, Directive?> lineOf) => changes
        .Where(change => change.Kind != DirectiveChangeKind.Moved && lineOf(change) is not null)
        .GroupBy(change => NameOf(change, lineOf(change)!), change => lineOf(change)!.Value)
        .ToDictionary(list => list.Key, list => list.SelectMany(LongList.KeysOf).ToHashSet());

    /// <summary>Equal for the lines that make one list, such as all <c>Require ip</c> of a section.</summary>
    private readonly record struct ListName(object? Owner, string Sections, string Directive, string Start);
}

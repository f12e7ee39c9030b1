using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Requests;

/// <summary>Headers or variables, as httpd keeps them: in order, with names that ignore case and may repeat.</summary>
/// <param name="doubts">Where the doubt of an unknown value goes when that value is read.</param>
internal sealed class Table(Doubts doubts)
{
    private readonly List<Entry> _entries = [];

    public IReadOnlyList<Entry> Entries => _entries;

    /// <summary>The first value with this name, or null.</summary>
    public ByteString? this[string name] => IndexOf(name) is var at && at >= 0 ? Read(_entries[at]) : null;

    /// <summary>An entry's value. The request now depends on it.</summary>
    public ByteString? Read(Entry entry)
    {
        if (entry.Doubt is not null)
        {
            doubts.Add(entry.Doubt);
        }

        return entry.Value;
    }

    /// <summary>Whether the name has a value. Where that is only a guess, the request now depends on it.</summary>
    public bool Has(string name) => this[name] is not null;

    public void Set(Entry entry) => Set(entry.Name, entry.Value, entry.Doubt);

    /// <summary>Replaces every value of the name, and keeps the first one's place and spelling.</summary>
    public void Set(string name, ByteString? value, Undecided? doubt = null)
    {
        int at = IndexOf(name);
        if (at < 0)
        {
            Add(name, value, doubt);
            return;
        }

        name = _entries[at].Name;
        Remove(name);
        _entries.Insert(at, new Entry(name, value, doubt));
    }

    public void Add(string name, ByteString? value, Undecided? doubt = null) => _entries.Add(new Entry(name, value, doubt));

    /// <summary>Appends to the first value of the name, after a comma.</summary>
    public void Append(string name, ByteString value, Undecided? doubt = null)
    {
        int at = IndexOf(name);
        if (at < 0)
        {
            Add(name, value, doubt);
            return;
        }

        Entry old = _entries[at];
        _entries[at] = new Entry(old.Name, old.Value is null ? value : $"{old.Value}, {value}", old.Doubt ?? doubt);
    }

    /// <summary>
    /// Keeps an entry's value but marks it as unknown, as when a <c>Header</c> line has a condition that cannot be
    /// decided. Reading the entry later makes the answer undecided.
    /// </summary>
    public void MarkUnknown(string name, Undecided doubt)
    {
        int at = IndexOf(name);
        Set(name, at < 0 ? null : _entries[at].Value, doubt);
    }

    public void Remove(string name)
    {
        for (int at = IndexOf(name); at >= 0; at = IndexOf(name))
        {
            _entries.RemoveAt(at);
        }
    }

    public void KeepOnly(string name) => _entries.RemoveAll(entry => !entry.Name.Is(name));

    public void Clear() => _entries.Clear();

    /// <summary>Puts another table's entries after these.</summary>
    public void AddAll(Table other) => _entries.AddRange(other._entries);

    /// <summary>Puts another table's entries before these, so that its values are found first.</summary>
    public void PrependAll(Table other) => _entries.InsertRange(0, other._entries);

    public Table Copy()
    {
        Table copy = new(doubts);
        copy.AddAll(this);
        return copy;
    }

    private int IndexOf(string name)
    {
        for (int i = 0; i < _entries.Count; i++)
        {
            if (_entries[i].Name.Is(name))
            {
                return i;
            }
        }

        return -1;
    }

    /// <param name="Name">The name.</param>
    /// <param name="Value">The value, or a guess at it. Null where the guess is that there is none.</param>
    /// <param name="Doubt">Why the value is only a guess, or null.</param>
    internal readonly record struct Entry(string Name, ByteString? Value, Undecided? Doubt);
}

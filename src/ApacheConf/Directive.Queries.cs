using ApacheConf.Tree;

namespace ApacheConf;

// The results may be edited while they are enumerated: a removed node is passed over, and an added one is not met.
public sealed partial class Directive
{
    /// <summary>This directive and all below it that have one of <paramref name="names"/>, in document order.</summary>
    public IEnumerable<Directive> FindDown(params string[] names) => Down(Index, KeysOf(names));

    /// <summary>The directives on this one's level, itself included, that have one of <paramref name="names"/>. On the root, its children.</summary>
    public IEnumerable<Directive> FindSiblings(params string[] names) => Named(View.ParentOf(Index), KeysOf(names), upwards: false);

    /// <summary>As <see cref="FindSiblings"/>, then the same on each enclosing level, nearest first.</summary>
    public IEnumerable<Directive> FindSiblingsAndUp(params string[] names) => Named(View.ParentOf(Index), KeysOf(names), upwards: true);

    /// <summary>The children named <paramref name="name"/> whose arguments, as resolved or as typed, start with <paramref name="arguments"/>.</summary>
    public IEnumerable<Directive> Lookup(string name, params string[] arguments)
    {
        ArgumentNullException.ThrowIfNull(arguments);
        return Named(Index, KeysOf([name]), upwards: false).Where(child => arguments.Length == 0 || Leads(child.Arguments) || Leads(child.OriginalArguments));

        bool Leads(IReadOnlyList<string> all) => all.Take(arguments.Length).SequenceEqual(arguments);
    }

    /// <summary>Everything below this directive, in document order.</summary>
    public IEnumerable<Directive> Descendants() => Down(Index, keys: null);

    /// <summary>The enclosing sections, nearest first, and last the root.</summary>
    public IEnumerable<Directive> Ancestors()
    {
        for (Directive? ancestor = Parent; ancestor is not null; ancestor = ancestor.Parent)
        {
            yield return ancestor;
        }
    }

    /// <summary>The children with one of <paramref name="names"/>, and those in conditions that are as active as this section, in order.</summary>
    internal IEnumerable<Directive> ThroughConditions(params string[] names)
    {
        int[] wanted = KeysOf(names);
        int[] keys = KeysOf([.. names, .. Loading.Roles.ConditionNames]);
        Stack<int> pending = new(View.ChildrenNamed(Index, keys).Reverse());
        while (pending.TryPop(out int row))
        {
            Directive found = View[row];
            if (wanted.Contains(View.Nodes.NameOf(row).Key))
            {
                yield return found;
            }

            if (found.IsSection && found.Row.Has(NodeFlags.Consumed) && found.IsActive == IsActive)
            {
                Array.ForEach([.. View.ChildrenNamed(row, keys).Reverse()], pending.Push);
            }
        }
    }

    /// <summary>Meets this directive and each below it twice: on the way in and on the way out.</summary>
    internal IEnumerable<(Directive Directive, bool Entering)> Tour()
    {
        Directive current = this;
        while (true)
        {
            yield return (current, true);
            Directive? next = current.FirstChild;
            while (next is null)
            {
                yield return (current, false);
                if (current == this)
                {
                    yield break;
                }

                next = current.Next;
                current = next ?? current.Parent!;
            }

            current = next;
        }
    }

    private int[] KeysOf(string[] names)
    {
        ArgumentNullException.ThrowIfNull(names);
        return Array.ConvertAll(names, View.Nodes.KeyOf);
    }

    private IEnumerable<Directive> Down(int top, int[]? keys)
    {
        int known = View.Nodes.Count;
        for (int row = keys is null || top == Node.Root ? View.Following(top, top) : top; row != Node.Root; row = View.Following(row, top))
        {
            if (row < known && (keys is null || keys.Contains(View.Nodes.NameOf(row).Key)))
            {
                yield return View[row];
            }
        }
    }

    private IEnumerable<Directive> Named(int parent, int[] keys, bool upwards)
    {
        for (; ; parent = View.ParentOf(parent))
        {
            foreach (int row in View.ChildrenNamed(parent, keys))
            {
                if (View.Shows(row))
                {
                    yield return View[row];
                }
            }

            if (!upwards || parent == Node.Root)
            {
                yield break;
            }
        }
    }
}

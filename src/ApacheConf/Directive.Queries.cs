using System.Text;
using ApacheConf.Loading;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf;

// The results may be edited while they are enumerated: a removed node is passed over, and an added one is not met.
public sealed partial class Directive
{
    /// <summary>This directive and all below it that have one of <paramref name="names"/>, in document order.</summary>
    public IEnumerable<Directive> FindDown(params string[] names) => Down(Index, KeysOf(names));

    /// <summary>
    /// The directives on this one's level, itself included, that have one of <paramref name="names"/>. On the root, its
    /// children.
    /// </summary>
    public IEnumerable<Directive> FindSiblings(params string[] names) =>
        Named(View.ParentOf(Index), KeysOf(names), upwards: false);

    /// <summary>As <see cref="FindSiblings"/>, then the same on each enclosing level, nearest first.</summary>
    public IEnumerable<Directive> FindSiblingsAndUp(params string[] names) =>
        Named(View.ParentOf(Index), KeysOf(names), upwards: true);

    /// <summary>
    /// The children named <paramref name="name"/> whose arguments, as resolved or as typed, start with
    /// <paramref name="arguments"/>.
    /// </summary>
    /// <remarks>
    /// Several arguments may also be given as one string, written as in a file: <c>Lookup("Alias", "/a /b")</c>.
    /// </remarks>
    public IEnumerable<Directive> Lookup(string name, params string[] arguments)
    {
        ArgumentNullException.ThrowIfNull(arguments);
        IEnumerable<Directive> named = Named(Index, KeysOf([name]), upwards: false);
        if (arguments.Length == 0)
        {
            return named;
        }

        string line = arguments is [{ } only] ? only.Trim() : "";
        string[] words = WordGrammar.For(name).Texts(Encoding.UTF8.GetBytes(line));
        return named.Where(child => child.StartsWith(arguments) || (words.Length > 0 && child.StartsWith(words)));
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

    /// <summary>
    /// The children with one of <paramref name="names"/>, and those in conditions that are as active as this section,
    /// in order.
    /// </summary>
    internal IEnumerable<Directive> ThroughConditions(params string[] names)
    {
        int[] wanted = KeysOf(names);
        int[] keys = KeysOf([.. names, .. Roles.ConditionNames]);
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

    /// <summary>The children with one of a few <paramref name="names"/>, in order.</summary>
    internal Directive[] ChildrenNamed(params ReadOnlySpan<string> names)
    {
        Span<int> keys = stackalloc int[names.Length];
        for (int i = 0; i < names.Length; i++)
        {
            keys[i] = View.Nodes.KeyOf(names[i]);
        }

        int[] rows = keys.ContainsAnyExcept(-1) ? View.ChildrenNamed(Index, keys) : [];
        Directive[] found = rows.Length == 0 ? [] : new Directive[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            found[i] = View[rows[i]];
        }

        return found;
    }

    /// <summary>The arguments of each child with that name, for which no <see cref="Directive"/> is kept.</summary>
    internal string[][] ArgumentsOfChildren(string name)
    {
        int key = View.Nodes.KeyOf(name);
        int[] rows = key < 0 ? [] : View.ChildrenNamed(Index, [key]);
        string[][] found = rows.Length == 0 ? [] : new string[rows.Length][];
        for (int i = 0; i < rows.Length; i++)
        {
            found[i] = View.Owner.Paths.Arguments(View.Nodes, rows[i]);
        }

        return found;
    }

    /// <summary>Meets this directive and each below it twice: on the way in and on the way out.</summary>
    internal IEnumerable<(Directive Directive, bool Entering)> Tour() =>
        View.Tour(Index).Select(step => (View[step.Row], step.Entering));

    private bool StartsWith(string[] leading) =>
        Arguments.Take(leading.Length).SequenceEqual(leading)
        || OriginalArguments.Take(leading.Length).SequenceEqual(leading)
        || View.Nodes.Words(Index).Take(leading.Length).SequenceEqual(leading);

    private int[] KeysOf(string[] names)
    {
        ArgumentNullException.ThrowIfNull(names);
        return Array.ConvertAll(names, View.Nodes.KeyOf);
    }

    private IEnumerable<Directive> Down(int top, int[]? keys)
    {
        int known = View.Nodes.Count;
        int first = keys is null || top == Node.Root ? View.Following(top, top) : top;
        for (int row = first; row != Node.Root; row = View.Following(row, top))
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

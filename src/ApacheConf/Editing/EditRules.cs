using System.Diagnostics.CodeAnalysis;
using System.Text;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Editing;

/// <summary>Refuses the edits that no change to one line of one file could express.</summary>
internal sealed class EditRules(NodeTable nodes)
{
    [DoesNotReturn]
    public void Refuse(int row, string reason)
    {
        NodeName name = nodes.NameOf(row);
        Problem problem = Problems.NoPlaceToEdit(name.IsSection ? $"<{name.Text}>" : name.Text, reason);
        throw new ApacheConfException([nodes.Diagnose(problem, row)]);
    }

    /// <summary>The node must stand for a line of a file.</summary>
    public void RequireOwnLine(int row)
    {
        if (row == Node.Root)
        {
            throw new InvalidOperationException(
                "The root has no line of its own. Only the edits of what a section holds, such as Add and Set, apply to it.");
        }

        if (nodes.ReadingOf(row) is { IsMacro: true } reading)
        {
            Problem problem = Problems.MadeByMacro(nodes.Locate(row), nodes.Locate(reading.Origin));
            throw new ApacheConfException([nodes.Diagnose(problem, row)]);
        }
    }

    /// <summary>A section must also have its closing tag in the same text.</summary>
    public void RequireWhole(int row)
    {
        RequireOwnLine(row);
        if (!IsWhole(row))
        {
            Refuse(row, "has no closing tag of its own in this file; add one first");
        }
    }

    public bool IsWhole(int row) => !nodes[row].Has(NodeFlags.Unclosed) && !nodes.ClosedElsewhere.ContainsKey(row);

    public void RequireHoldsDirectives(int row)
    {
        RequireWhole(row);
        if (!nodes.NameOf(row).IsSection || nodes.Bodies.ContainsKey(row))
        {
            Refuse(row, "does not hold directives");
        }
    }

    public void RequirePlainName(int row)
    {
        ReadOnlySpan<byte> typed = nodes.TypedText(row).Span;
        Word name = WordGrammar.Standard.First(typed);
        if (Encoding.UTF8.GetString(name.Whole.In(typed)).AsSpan().ContainsAny("$\\"))
        {
            Refuse(row, "gets its name from a variable or an escape");
        }

        if (name.IsUnclosed)
        {
            Refuse(row, "starts with a quote that is never closed");
        }
    }

    /// <summary>A <c>Use</c> must not open or close a section for its caller.</summary>
    public void RequireBalancedUse(int row)
    {
        if (nodes.ClosedElsewhere.Any(pair => ComesFrom(nodes[pair.Key].Reading, row) != ComesFrom(pair.Value, row)))
        {
            Refuse(row, "opens or closes a section that it does not hold whole");
        }
    }

    /// <summary>The siblings that an <c>Include</c> or <c>Use</c> brought, which follow it.</summary>
    public List<int> Brought(int row)
    {
        List<int> brought = [];
        int next = nodes[row].Next;
        while (next != Node.Root && ComesFrom(nodes[next].Reading, row))
        {
            brought.Add(next);
            next = nodes[next].Next;
        }

        return brought;
    }

    private bool ComesFrom(int reading, int row)
    {
        int origin = nodes.Readings[reading].Origin;
        while (origin > row)
        {
            origin = nodes.ReadingOf(origin).Origin;
        }

        return origin == row;
    }
}

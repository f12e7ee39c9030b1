using ApacheConf.Catalog;

namespace ApacheConf.Editing;

/// <summary>Takes one value out of a line that lists several.</summary>
internal static class ValueRemoval
{
    public static bool Remove(Directive directive, string value, EditRules rules)
    {
        StringComparer comparer = ValueLists.ComparerOf(directive.Name);
        IReadOnlyList<string> arguments = directive.Arguments;
        IReadOnlyList<string> typed = directive.OriginalArguments;
        bool aligned = typed.Count == arguments.Count;
        if (!aligned && !arguments.Contains(value, comparer))
        {
            arguments = typed;
        }

        bool IsTheValue(int index) =>
            comparer.Equals(arguments[index], value) || (aligned && comparer.Equals(typed[index], value));

        List<int> places = [.. Enumerable.Range(0, arguments.Count).Where(IsTheValue)];
        if (places.Count == 0)
        {
            return false;
        }

        int start = ValueLists.StartOf(directive) ?? int.MaxValue;
        places.RemoveAll(place => place < start);
        if (places.Count == 0)
        {
            rules.Refuse(directive.Index, $"would mean something else without '{Problem.Brief(value)}'");
        }

        string[] rest = [.. arguments.Where((_, index) => !places.Contains(index))];
        if (rest.Length > start)
        {
            directive.SetArguments(rest);
        }
        else if (directive.IsSection)
        {
            rules.Refuse(directive.Index, "would have no argument left; remove the whole section if that is meant");
        }
        else
        {
            directive.Remove();
        }

        return true;
    }
}

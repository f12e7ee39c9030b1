namespace ApacheConf.Printing;

/// <summary>Turns a tree into nested dictionaries, without recursion.</summary>
internal static class DictionaryPrinter
{
    public static Dictionary<string, object> Print(Directive top)
    {
        Dictionary<string, object> result = NewLevel();
        Stack<Dictionary<string, object>> open = new([result]);
        foreach ((Directive directive, bool entering) in top.Tour())
        {
            if (directive.IsSection && directive == top)
            {
                continue;
            }

            if (entering && directive.IsSection)
            {
                open.Push(AddSection(open.Peek(), directive));
            }
            else if (entering)
            {
                AddDirective(open.Peek(), directive);
            }
            else if (directive.IsSection)
            {
                open.Pop();
            }
        }

        return result;
    }

    private static Dictionary<string, object> NewLevel() => new(StringComparer.OrdinalIgnoreCase);

    private static void AddDirective(Dictionary<string, object> level, Directive directive)
    {
        if (level.GetValueOrDefault(directive.Name) is Dictionary<string, object> sections)
        {
            level.Remove(directive.Name);
            level[$"<{directive.Name}>"] = sections;
        }

        Add(level, directive.Name, directive.Value);
    }

    private static Dictionary<string, object> AddSection(Dictionary<string, object> level, Directive section)
    {
        // A directive of the same name, as MDomain is, keeps the plain key.
        bool isTaken = level.GetValueOrDefault(section.Name) is string or List<object>;
        string key = isTaken ? $"<{section.Name}>" : section.Name;
        level.TryAdd(key, new Dictionary<string, object>());
        Dictionary<string, object> byHeader = (Dictionary<string, object>)level[key];
        Dictionary<string, object> content = NewLevel();
        if (section.RawBody is { } body)
        {
            Add(byHeader, section.Value, body);
        }
        else
        {
            Add(byHeader, section.Value, content);
        }

        return content;
    }

    private static void Add(Dictionary<string, object> level, string key, object value)
    {
        if (!level.TryGetValue(key, out object? present))
        {
            level[key] = value;
        }
        else if (present is List<object> several)
        {
            several.Add(value);
        }
        else
        {
            level[key] = new List<object> { present, value };
        }
    }
}

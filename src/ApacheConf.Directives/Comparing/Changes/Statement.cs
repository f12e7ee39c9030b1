using ApacheConf.Catalog;
using ApacheConf.Directives.Modules;

namespace ApacheConf.Directives.Comparing.Changes;

/// <summary>A directive or a section's header, with all that is only spelling taken away.</summary>
internal sealed class Statement
{
    public Statement(Directive source, int position, Roots roots)
    {
        Source = source;
        Position = position;
        (Name, Words) = Spellings.Plain(source, roots);
        Text = $"{(source.IsSection ? "<" : "")}{Name}\n{string.Join('\n', Words)}{source.RawBody}";
        Context = Text;
    }

    public Directive Source { get; }

    /// <summary>Its place among the lines of its section.</summary>
    public int Position { get; }

    /// <summary>In lower case.</summary>
    public string Name { get; }

    public string[] Words { get; }

    /// <summary>Equal for lines that say the same.</summary>
    public string Text { get; }

    /// <summary>The text with that of the lines that it belongs to, which tells repeated lines apart.</summary>
    public string Context { get; set; }

    /// <summary>What its module has made of it, or null.</summary>
    public object? Value => field ??= Source.Parsed<object>();

    public DirectiveUse Use => field ??= DirectiveUse.Of(Name, Words, Source.Definition?.Arity);

    /// <summary>Equal for the lines that can replace each other, or whose order can matter.</summary>
    public string Group => field ??= Source.IsSection ? OrderRules.GroupOfSection(Source) : KindTable.Find(Name).Group;
}

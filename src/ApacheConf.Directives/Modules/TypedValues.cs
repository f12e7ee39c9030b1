using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Walking;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Modules;

/// <summary>Finds the value that a module has made of a line. Safe for many threads.</summary>
internal static class TypedValues
{
    /// <summary>
    /// The line's value, if that is a <typeparamref name="T"/>. Where a module keeps the value, it is the object that
    /// requests use. Unlike the public <c>As</c>, this does not compile patterns to see whether they are sound.
    /// </summary>
    public static T? Parsed<T>(this Directive line)
        where T : class
    {
        if (line.Parent is null)
        {
            return null;
        }

        return StoredValueOf(line) as T ?? (ModuleTable.DescriberOf(line) is { } describe ? Read(line, describe) as T : null);
    }

    public static bool IsA<T>(this Directive? line)
        where T : class =>
        line?.Parsed<T>() is not null;

    /// <summary>Each <typeparamref name="T"/> among the values that a module describes in one section.</summary>
    public static IEnumerable<T> DescribedIn<T>(this Module module, ScopeLayer layer)
        where T : class =>
        layer.AllOf([.. module.Describers.Select(describer => describer.Key)]).Select(Parsed<T>).OfType<T>();

    /// <summary>Whether httpd refuses the line's words, whatever its modules and variables are.</summary>
    public static bool IsMalformed(Directive directive)
    {
        Line line = Line.Of(directive);
        Func<Line, object?>? parse = ModuleTable.ReaderOf(directive) is { } reader ? reader.ReadAlone : ModuleTable.DescriberOf(directive);
        if (line.HasRightCount)
        {
            parse?.Invoke(line);
        }

        return !line.HasRightCount || line.HasBadSyntax;
    }

    // A module's check knows which arguments are expressions.
    public static IReadOnlyList<ExpressionNode> ExpressionsIn(Directive directive)
    {
        if (directive.Parent is null || Line.Of(directive) is not { HasRightCount: true } line)
        {
            return [];
        }

        ModuleTable.CheckOf(line.Definition)?.Invoke(line);
        return [.. line.Expressions.Where(expression => !expression.HasBadSyntax).Select(expression => expression.Tree)];
    }

    /// <summary>The innermost section that has settings of its own, or the root.</summary>
    public static Directive SectionAround(Directive line) => line.Ancestors().First(HasSettings);

    private static bool HasSettings(Directive section) =>
        section.Parent is null || (ScopeLayer.IsLayer(section) && !SectionKinds.IsRequireGroup(section));

    private static object? StoredValueOf(Directive line)
    {
        if (ModuleTable.ReaderOf(line) is not { } reader)
        {
            return null;
        }

        // A rule takes its conditions, and a group its members, while their section is read.
        object? stored = ModuleTable.SettingsOf(LayerWith(line)).ValueOf(line);
        bool wasPassedOver = stored is null && !line.IsActive;
        return wasPassedOver ? Read(line, reader.ReadAlone) : stored;
    }

    // A line inside a false <IfModule> is read as if that were true.
    private static ScopeLayer LayerWith(Directive line)
    {
        Directive section = SectionAround(line);
        Directive? condition = line.IsActive
            ? null
            : line.Ancestors().TakeWhile(outer => outer != section).FirstOrDefault(outer => outer.Row.Has(NodeFlags.Consumed));
        return condition is null ? ScopeLayer.Of(section) : LayerTable.Of(line.View.Owner).Assuming(section, condition);
    }

    private static object? Read(Directive directive, Func<Line, object?> parse)
    {
        Line line = Line.Of(directive);
        object? value = line.HasRightCount ? parse(line) : null;
        return line.IsRefused ? null : value;
    }
}

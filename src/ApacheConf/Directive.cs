using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using ApacheConf.Editing;
using ApacheConf.Loading;
using ApacheConf.Printing;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf;

/// <summary>A directive, a section, or the root of a tree.</summary>
/// <remarks>Any number of threads may read at once. An edit needs the configuration to itself.</remarks>
[JsonConverter(typeof(ResultJsonConverter<Directive>))]
public sealed partial class Directive : IHasJson
{
    private IReadOnlyList<string>? _arguments;

    internal Directive(LoadedTree view, int index)
    {
        View = view;
        Index = index;
    }

    /// <summary>
    /// The name as it is spelt, without angle brackets. Empty for the root. Queries compare it without case.
    /// </summary>
    public string Name => View.Nodes.NameOf(Index).Text;

    /// <summary>The arguments as httpd uses them: unquoted, with variables expanded and paths resolved.</summary>
    public IReadOnlyList<string> Arguments =>
        _arguments ??= Array.AsReadOnly(View.Owner.Paths.Arguments(View.Nodes, Index));

    /// <summary>
    /// The arguments unquoted, and otherwise as typed. A variable that holds two words is one of these.
    /// </summary>
    public IReadOnlyList<string> OriginalArguments => View.Nodes.WordsIn(Index, View.Nodes.TypedText(Index).Span);

    /// <summary>
    /// Each of <see cref="Arguments"/> as it would be written in a file, with quotes where it needs them.
    /// </summary>
    public IReadOnlyList<string> QuotedArguments
    {
        get
        {
            WordGrammar grammar = View.Nodes.NameOf(Index).Words;
            return [.. Arguments.Select(argument => Quoting.Spell(argument, grammar, IsSection) ?? argument)];
        }
    }

    /// <summary>
    /// The arguments as one string: variables are expanded, and quotes, spacing and paths are as typed.
    /// </summary>
    public string Value
    {
        get
        {
            ReadOnlySpan<byte> text = View.Nodes.Text(Index).Span;
            return Encoding.UTF8.GetString(View.Nodes.ArgumentsIn(Index, text).In(text));
        }
    }

    /// <summary>
    /// Where the directive stood when it was loaded. For a line that a macro made, its line in the macro.
    /// </summary>
    public SourceLocation Location => View.Nodes.Locate(Index);

    /// <summary>Whether this is a <c>&lt;Section&gt;</c> or the root.</summary>
    public bool IsSection => View.Nodes.NameOf(Index).IsSection;

    /// <summary>
    /// False for a condition that is false, such as <c>&lt;IfModule&gt;</c>, and for everything inside one.
    /// </summary>
    public bool IsActive => !Row.Has(NodeFlags.Inactive);

    /// <summary>
    /// The <c>Include</c> or <c>Use</c> that brought this directive, in <see cref="ApacheConfig.Root"/>. Null in the
    /// main file.
    /// </summary>
    public Directive? Origin => View.Owner.Written.OrNull(View.Nodes.ReadingOf(Index).Origin);

    /// <summary>
    /// The same directive in <see cref="ApacheConfig.Root"/>, where it can be edited. There, the directive itself.
    /// </summary>
    public Directive Source => View.Owner.Written[Index];

    /// <summary>The comment lines directly above the directive, trimmed and without their <c>#</c>.</summary>
    public IReadOnlyList<string> Comments
    {
        get
        {
            if (Index == Node.Root)
            {
                return [];
            }

            List<string>? edited = View.IsEffective ? null : Editor.IfStarted(View.Owner)?.CommentsAbove(Index);
            return edited ?? View.Nodes.ReadingOf(Index).Source.CommentsAbove(Row.Start);
        }
    }

    /// <summary>
    /// The text inside <c>&lt;Macro&gt;</c>, <c>&lt;Perl&gt;</c> or one of mod_lua's sections, which have no children.
    /// Else null.
    /// </summary>
    public string? RawBody =>
        View.Nodes.Bodies.TryGetValue(Index, out ReadOnlyMemory<byte> body) ? Encoding.UTF8.GetString(body.Span) : null;

    /// <summary>The enclosing section or the root. Null for the root.</summary>
    public Directive? Parent => Index == Node.Root ? null : View[View.ParentOf(Index)];

    /// <summary>
    /// The directives directly inside this one. A later edit does not change a list that was already returned.
    /// </summary>
    public IReadOnlyList<Directive> Children => View.ChildrenOf(Index);

    /// <summary>The first of <see cref="Children"/>, or null.</summary>
    public Directive? FirstChild => View.OrNull(View.FirstChildOf(Index));

    /// <summary>The next directive on this level, or null.</summary>
    public Directive? Next => View.OrNull(View.NextOf(Index));

    internal LoadedTree View { get; private set; }

    internal int Index { get; private set; }

    internal ref Node Row => ref View.Nodes[Index];

    internal DirectiveDefinition? Definition => View.Nodes.NameOf(Index).DefinitionIn(View.Owner.Options.Catalog);

    /// <summary>
    /// Whether the argument at <paramref name="index"/> names a file or folder. A piped log, an error log's
    /// <c>syslog:</c> and a URL do not.
    /// </summary>
    public bool IsPath(int index) => View.Owner.Paths.IsPath(View.Nodes, Index, index);

    /// <summary>This directive and all below it as one JSON object.</summary>
    public string ToJson() => JsonPrinter.Print(this);

    /// <summary>
    /// Writes the object of <see cref="ToJson"/> without holding it in memory: a long one is flushed in parts.
    /// </summary>
    /// <param name="writer">A writer that expects a value. Each level of sections takes two of its depth.</param>
    public void WriteJson(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        new JsonPrinter(View, writer).Write(Index);
    }

    /// <summary>
    /// What this section holds, as nested dictionaries in the shape of Apache::Directive's <c>as_hash</c>.
    /// </summary>
    /// <returns>
    /// For each directive's name, in any case, its <see cref="Value"/>. For each section's name, a dictionary from a
    /// header's <see cref="Value"/> to that section's own dictionary, or to its <see cref="RawBody"/>. What occurs
    /// more than once is an <c>IReadOnlyList&lt;object&gt;</c> of those, in order. A plain directive gives one entry.
    /// </returns>
    public IReadOnlyDictionary<string, object> ToDictionary() => DictionaryPrinter.Print(this);

    /// <summary>This directive and all below it as configuration text that loads back to the same tree.</summary>
    public override string ToString() => TextPrinter.Print(this);

    /// <summary>Whether a macro's <c>Use</c> made it, so that it has no line of its own.</summary>
    internal bool IsMadeByMacro => View.Nodes.ReadingOf(Index).IsMacro;

    internal bool Is(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    internal Diagnostic Diagnose(Problem problem, int argument = -1, Range? part = null) =>
        View.Nodes.Diagnose(problem, Index, argument, part);

    internal void MoveTo(LoadedTree view, int index) => (View, Index) = (view, index);

    internal void Forget() => _arguments = null;
}

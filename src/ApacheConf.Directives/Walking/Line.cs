using System.Text;
using ApacheConf.Catalog;
using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Walking;

/// <summary>
/// One use of a directive, as its module reads it. The same reading serves <c>Check</c>, which collects the problems,
/// and everything else, which takes the value.
/// </summary>
/// <param name="directive">The use. Its arguments fit the definition's arity.</param>
/// <param name="definition">Its definition.</param>
/// <param name="place">Where it stands.</param>
/// <param name="server">The server that reads it.</param>
/// <param name="walk">Where problems go; null where only the value is wanted.</param>
internal sealed class Line(Directive directive, DirectiveDefinition definition, Place place, ServerFacts server, WalkResult? walk)
{
    private int? _firstVariable;
    private List<PcrePattern>? _patterns;
    private List<ParsedExpression>? _expressions;

    public Directive Directive => directive;

    public DirectiveDefinition Definition => definition;

    public Place Place => place;

    public ServerFacts Server => server;

    public IReadOnlyList<string> Arguments { get; } = directive.Arguments;

    public int Count => Arguments.Count;

    /// <summary>Whether httpd refuses the line as it stands.</summary>
    public bool IsFaulty { get; private set; }

    /// <summary>Whether an error was reported. It is not where an unknown variable could mend the fault.</summary>
    public bool HasReported { get; private set; }

    /// <summary>Whether its words were refused, and no unknown variable could mend them.</summary>
    public bool IsRefused { get; private set; }

    /// <summary>The same, or a pattern or an expression in it cannot be parsed. This compiles the patterns.</summary>
    public bool HasBadSyntax =>
        IsRefused
        || HasUnknownKeyword
        || _patterns?.Exists(pattern => pattern.Error is not null && !UnknownVariables.AreIn(pattern.Text)) == true
        || Expressions.Any(expression => expression.HasBadSyntax);

    /// <summary>Whether an unknown variable stands where a keyword should, so that the line's meaning is only a guess.</summary>
    public bool HasUnknownKeyword { get; set; }

    public bool HasRightCount => UseRules.CheckCount(directive, definition) is null;

    /// <summary>The expressions that have been read from it so far.</summary>
    public IReadOnlyList<ParsedExpression> Expressions => _expressions ?? [];

    /// <summary>Whether problems are wanted. Work that only finds problems may be left out where they are not.</summary>
    public bool IsChecked => walk is not null;

    /// <summary>The value of a flag.</summary>
    public bool IsOn => Arguments[0].Is("on");

    public MethodLimit Methods => new(place.Limits);

    public string this[Index index] => Arguments[index];

    /// <summary>A line of which only the value is wanted. Its number of arguments may be wrong.</summary>
    public static Line Of(Directive directive, Place? place = null, ServerFacts? server = null)
    {
        // Whatever a program's own catalog says of a directive, httpd's module takes httpd's arguments.
        DirectiveDefinition definition = DirectiveCatalog.Default.Find(directive.Name, directive.IsSection)
            ?? new DirectiveDefinition(directive.Name, Arity.Raw) { IsSection = directive.IsSection };
        return new Line(directive, definition, place ?? Place.Of(directive, null), server ?? ServerFacts.Of(directive.View.Owner), walk: null);
    }

    public bool Is(string name) => definition.Name.Is(name);

    /// <summary>An argument as the bytes that its file holds.</summary>
    public ByteString Bytes(int index) => BytesOf(Arguments[index]);

    /// <summary>Some text of this line as the bytes that its file holds.</summary>
    public ByteString BytesOf(string text) => Ascii.IsValid(text)
        ? text
        : ByteString.Of(text, directive.View.Nodes.ReadingOf(directive.Index).Source.EncodingAt(directive.Row.Start));

    /// <summary>An argument that names a file. Names on disk are UTF-8, whatever the encoding of the line.</summary>
    public ByteString Path(int index) => Arguments[index];

    /// <summary>The line's text after its first <paramref name="words"/> arguments, with its quotes.</summary>
    public ByteString TextAfter(int words)
    {
        ReadOnlySpan<byte> text = Encoding.UTF8.GetBytes(directive.Value);
        for (int i = 0; i < words; i++)
        {
            text = text[Syntax.WordGrammar.Standard.First(text).Whole.End..];
        }

        return BytesOf(Encoding.UTF8.GetString(text[Ascii.Trim(text)]));
    }

    /// <summary>An argument that names a file, made absolute against ServerRoot.</summary>
    public Setting<ByteString> FileSetting(int index) => new(server.Absolute(Path(index)), directive);

    public Setting<StringExpression> TemplateSetting(int index) => new(Template(Bytes(index), index), directive);

    /// <summary>An argument before any path hook has changed it.</summary>
    public string OriginalWord(int index) => directive.View.Nodes.Words(directive.Index)[index];

    /// <summary>What a check has kept about earlier lines of this section.</summary>
    public T State<T>()
        where T : class, new() => walk?.StateFor<T>(place.Section) ?? new T();

    /// <summary>The same for the whole virtual host, or for the main server outside them.</summary>
    public T ServerState<T>()
        where T : class, new() => walk?.StateFor<T>(place.VirtualHost ?? server.Config.Effective[0]) ?? new T();

    /// <summary>The same for all hosts together.</summary>
    public T WholeState<T>()
        where T : class, new() => walk?.StateFor<T>(server.Config.Effective[0]) ?? new T();

    /// <summary>Refuses an argument that breaks a rule, if the line has that argument.</summary>
    public void Judge(int index, ValueRule rule)
    {
        if (index < Count && rule(Arguments[index]) is { } fault)
        {
            Refuse(fault, index);
        }
    }

    /// <summary>Where <paramref name="text"/> stands in an argument; null where it does not.</summary>
    public Range? PartOf(int index, string text)
    {
        int start = index < Count ? Arguments[index].IndexOf(text, StringComparison.Ordinal) : -1;
        return start < 0 || text == Arguments[index] ? null : start..(start + text.Length);
    }

    /// <summary>The member of <typeparamref name="T"/> that an argument names, in any case.</summary>
    public T Keyword<T>(int index = 0)
        where T : struct, Enum
    {
        if (Arguments[index].All(char.IsAsciiLetter) && Enum.TryParse(Arguments[index], ignoreCase: true, out T value))
        {
            return value;
        }

        RequireOneOf(index, Arguments[index], Array.ConvertAll(Enum.GetNames<T>(), name => name.ToLowerInvariant()));
        return default;
    }

    public void RequireOneOf(int index, string word, params string[] choices)
    {
        if (!choices.Contains(word, StringComparer.OrdinalIgnoreCase))
        {
            HasUnknownKeyword |= UnknownVariables.AreIn(word);
            Refuse($"'{Problem.Brief(word)}' is not one of: {string.Join(", ", choices)}", index);
        }
    }

    /// <summary>An argument as a regular expression, less its first <paramref name="skip"/> characters.</summary>
    public PcrePattern Regex(int index, bool ignoreCase = false, int skip = 0)
    {
        ByteString text = index < Count ? Bytes(index)[skip..] : "";

        // An .htaccess file is mostly checked because a request is about to run its patterns.
        bool mayRun = !IsChecked || place.Rules is not null;
        PcrePattern pattern = server.Pattern(text, ignoreCase, directive, mayRun);
        if (!IsChecked)
        {
            (_patterns ??= []).Add(pattern);
        }
        else if (pattern.Error is { } fault && !UnknownVariables.AreIn(text))
        {
            Report(Findings.BadRegex(definition.ToString(), fault), index);
        }

        return pattern;
    }

    /// <summary>An expression that is true or false, which stands in the argument at <paramref name="index"/>.</summary>
    public BooleanExpression Condition(ByteString bytes, int index)
    {
        BooleanExpression expression = BooleanExpression.Parse(bytes, ExpressionOptions);
        RefuseExpression(expression, index);
        return expression;
    }

    /// <summary>An expression that gives text, which stands in the argument at <paramref name="index"/>.</summary>
    public StringExpression Template(ByteString bytes, int index)
    {
        StringExpression expression = StringExpression.Parse(bytes, ExpressionOptions);
        RefuseExpression(expression, index);
        return expression;
    }

    /// <summary>Reports a bad value, unless a variable that only the real server knows could mend it.</summary>
    /// <param name="fault">A clause without a full stop.</param>
    /// <param name="index">The argument at fault, or -1. A variable before it may stand for any number of words.</param>
    /// <param name="part">The characters of that argument which are at fault, if not all are.</param>
    public void Refuse(string fault, int index = -1, Range? part = null)
    {
        IsFaulty = true;
        _firstVariable ??= Arguments.TakeWhile(word => !UnknownVariables.AreIn(word)).Count();
        if (_firstVariable == Count || (index >= 0 && index < _firstVariable))
        {
            Report(Findings.BadValue(definition.ToString(), fault), index, part);
        }
    }

    /// <summary>Reports a word that the server is too old for.</summary>
    /// <param name="release">The last number of the first 2.4 that has it.</param>
    /// <param name="what">The word, as it follows the directive's name in a sentence.</param>
    /// <param name="index">The argument that holds it, or -1.</param>
    public void NeedsRelease(int release, string what, int index = -1)
    {
        if (server.Release < release)
        {
            Report(Findings.NewerThanServer($"{definition} {what}", release, server.Config.Options.ServerVersion, place.Rules is not null), index);
        }
    }

    /// <summary>Reports a wrong number of arguments, unless a variable could mend it.</summary>
    public void RefuseCount(string wanted)
    {
        IsFaulty = true;
        if (!Arguments.Any(UnknownVariables.AreIn))
        {
            Report(Findings.WrongCount(definition, wanted));
        }
    }

    /// <summary>Reports that this form of the directive may not stand in <paramref name="context"/>.</summary>
    public void RefusePlace(string form, DirectiveContexts context, string remedy) =>
        Report(Findings.WrongPlace($"{definition} {form}", UseRules.Describe(UseRules.First(context)), remedy));

    public void Report(Problem problem, int index = -1, Range? part = null)
    {
        HasReported |= problem.Severity == DiagnosticSeverity.Error;
        IsFaulty |= HasReported;
        IsRefused |= problem.Code is DiagnosticCodes.BadValue or DiagnosticCodes.WrongArgumentCount;
        walk?.Report(directive, problem, index, part);
    }

    // An .htaccess file may not read other files through an expression.
    private ExpressionOptions ExpressionOptions =>
        place.Rules is null || VersionChange.FilesInHtaccess.IsMissingIn(server)
            ? server.ExpressionOptions
            : server.ExpressionOptions with { InHtaccess = true };

    private void RefuseExpression(ParsedExpression expression, int index)
    {
        (_expressions ??= []).Add(expression);
        IsFaulty |= expression.Fault is not null;
        foreach ((string name, int release) in expression.Fault is null && server.Release < FirstReleases.Newest ? Vocabulary.NewerNamesIn(expression.Tree) : [])
        {
            NeedsRelease(release, $"with {name}", index);
        }

        if (expression.Fault is { } fault && IsChecked && !UnknownVariables.AreIn(expression.Text))
        {
            ExpressionPlace at = ExpressionPlace.Of(this, index, expression.Text, fault.Offset);
            Refuse($"httpd cannot parse this expression: {fault.Message.TrimEnd('.')}", at.Argument, at.Part);
        }
    }
}

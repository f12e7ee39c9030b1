using System.Text;
using ApacheConf.Files;
using ApacheConf.Syntax;
using ApacheConf.Text;

namespace ApacheConf.Loading;

/// <summary>
/// Works out what Debian's <c>envvars</c> script would export, without running it. A value that only running it
/// could give is left undefined, with a warning.
/// </summary>
internal sealed class EnvVarsFile
{
    private const int MaxValueLength = 1 << 16;
    private const int MaxFileBytes = 1 << 20;
    private const int MaxTotalLength = 1 << 24;
    private const int MaxWarnings = 100;

    // A null value is one that is not known.
    private readonly Dictionary<string, string?> _values;
    private readonly HashSet<string> _exported = [];
    private readonly Stack<Branch> _branches = new();
    private readonly List<(int Offset, Problem Problem)> _problems = [];
    private bool _exportsAll;
    private bool? _status = true;
    private int _offset;
    private int _totalLength;

    private EnvVarsFile(IReadOnlyDictionary<string, string> environment, string folder)
    {
        _values = environment.ToDictionary(pair => pair.Key, string? (pair) => pair.Value);
        _values.TryAdd("APACHE_CONFDIR", folder); // apache2ctl sets it before it reads the file.
    }

    // Whether the present command would run; null where that is not known.
    private bool? Runs => _branches.TryPeek(out Branch branch) ? branch.Outer & branch.Chosen : true;

    public static Result Read(SourceText source, string path, IReadOnlyDictionary<string, string> environment)
    {
        if (source.Text.Length > MaxFileBytes || source.IsBinary)
        {
            Problem problem = Problems.ShellNotUnderstood("what so large or binary a file sets");
            return new Result([], [new Diagnostic(problem, SourceLocation.StartOf(path))]);
        }

        EnvVarsFile file = new(environment, ConfigPath.Parent(path));
        string text = Encoding.UTF8.GetString(source.Text.Span);
        file.RunAll(text);
        List<Diagnostic> warnings = [];
        foreach ((int offset, Problem problem) in file._problems.Take(MaxWarnings))
        {
            int line = text.AsSpan(0, offset).Count('\n') + 1;
            warnings.Add(new Diagnostic(problem, new SourceLocation(path, line, 1)));
        }

        return new Result(file.KnownExports(), warnings);
    }

    private Dictionary<string, string> KnownExports() => _exported
        .Where(name => _values.GetValueOrDefault(name) is not null)
        .ToDictionary(name => name, name => _values[name]!);

    private void RunAll(string text)
    {
        string terminator = ";";
        for (int position = 0; position < text.Length;)
        {
            if (ShellGrammar.First(text.AsSpan(position)) is not { } first)
            {
                _problems.Add((position, Problems.ShellNotUnderstood("what follows this unclosed quote")));
                return;
            }

            _offset = position + first.Command.Offset;
            position += first.Length;
            if (first.Command.Words.Length > 0)
            {
                Run(first.Command.Words, terminator);
                terminator = first.Command.Terminator;
            }
        }
    }

    private void Run(ReadOnlySpan<ShellPart[]> words, string after)
    {
        while (words is [[{ Variable: null, Text: { } keyword }], ..] && Structure(keyword))
        {
            words = words[1..];
        }

        bool? reached = after switch { "&&" => _status, "||" => !_status, "|" => null, _ => true };
        if (words.IsEmpty || (Runs & reached) == false)
        {
            return;
        }

        string?[] texts = Array.ConvertAll(words.ToArray(), Expand);
        bool? status = Execute(words, texts, Runs & reached);
        _status = after switch { "&&" => _status & status, "||" => _status | status, _ => status };
    }

    private bool Structure(string keyword)
    {
        _branches.TryPeek(out Branch top);
        switch (keyword)
        {
            case "if":
                _branches.Push(new Branch(Runs, Chosen: true, Taken: false));
                return true;
            case "for" or "while" or "until" or "case" or "{":
                _branches.Push(new Branch(Runs, Chosen: null, Taken: null));
                return true;
            case "then" when _branches.TryPop(out _):
                _branches.Push(top with { Chosen = !top.Taken & _status, Taken = top.Taken | _status });
                return true;
            case "else" or "elif" when _branches.TryPop(out _):
                _branches.Push(top with { Chosen = !top.Taken });
                return true;
            case "fi" or "done" or "esac" or "}":
                _branches.TryPop(out _);
                return true;
            default:
                return keyword == "do";
        }
    }

    private bool? Execute(ReadOnlySpan<ShellPart[]> words, string?[] texts, bool? runs)
    {
        switch (texts)
        {
            case ["[" or "[[", .., "]" or "]]"]:
                return Test(texts[1..^1]);
            case ["test", ..]:
                return Test(texts[1..]);
            case ["set", "-a" or "+a"]:
                _exportsAll = texts[1] == "-a";
                return true;
            case ["." or "source" or "eval" or "read", ..]:
                _problems.Add((_offset, Problems.ShellNotUnderstood($"the effect of '{texts[0]}'")));
                return null;
            case ["unset", ..]:
                Array.ForEach(texts[1..], name => _values.Remove(name ?? ""));
                return true;
        }

        // "name() {", "pattern) name=value" and commands, which cannot change this shell's variables.
        bool exports = texts[0] == "export";
        if (texts is [[.., ')'], ..] && AssignedName(words[0]) is null)
        {
            Run(words[1..], ";");
            return null;
        }

        if (!exports && words.ToArray().Any(word => AssignedName(word) is null))
        {
            return null;
        }

        for (int i = exports ? 1 : 0; i < words.Length; i++)
        {
            string? name = AssignedName(words[i]);
            if (name is not null)
            {
                // Without export, each assignment sees the one before it.
                string? assignment = runs != true ? null : exports ? texts[i] : Expand(words[i]);
                Assign(name, assignment?[(name.Length + 1)..]);
            }

            if ((exports || _exportsAll) && (name ?? texts[i]) is { } exported)
            {
                _exported.Add(exported);
            }
        }

        return true;
    }

    private void Assign(string name, string? value)
    {
        _values[name] = value;
        if (value is null)
        {
            _problems.Add((_offset, Problems.ShellNotUnderstood($"the value of {Problem.Brief(name)}")));
        }
    }

    private static string? AssignedName(ShellPart[] word)
    {
        if (word is not [{ Variable: null, Text: { } text }, ..])
        {
            return null;
        }

        string name = text[..Math.Max(0, text.IndexOf('='))];
        return name != "" && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? name : null;
    }

    private static bool? Test(string?[] words) => words switch
    {
        [{ } a, "=" or "==", { } b] => a == b,
        [{ } a, "!=", { } b] => a != b,
        ["-z", { } a] => a == "",
        ["-n", { } a] => a != "",
        [{ } a] => a != "",
        _ => null,
    };

    private string? Expand(ShellPart[] word)
    {
        StringBuilder text = new();
        foreach (ShellPart part in word)
        {
            string? value = part.Variable is null ? part.Text : Expand(part.Variable, part.Operator, part.Text!);
            if (value is null || text.Length + value.Length > MaxValueLength)
            {
                return null;
            }

            text.Append(value);
            _totalLength = Math.Min(_totalLength + value.Length, MaxTotalLength);
            if (_totalLength == MaxTotalLength)
            {
                return null;
            }
        }

        return text.ToString();
    }

    private string? Expand(string name, string op, string operand)
    {
        bool isSet = _values.TryGetValue(name, out string? value);
        if ((isSet && value is null) || operand.AsSpan().ContainsAny("$`*?[\\\"'"))
        {
            return null;
        }

        value ??= "";
        bool takesDefault = op is ":-" or ":=" ? value == "" : op is "-" or "=" && !isSet;
        return op switch
        {
            "" => operand == "" ? value : null,
            "#" or "##" => value.StartsWith(operand, StringComparison.Ordinal) ? value[operand.Length..] : value,
            "%" or "%%" => value.EndsWith(operand, StringComparison.Ordinal) ? value[..^operand.Length] : value,
            ":=" or "=" when takesDefault => _values[name] = operand,
            _ => takesDefault ? operand : value,
        };
    }

    /// <summary>The exported values that are known, and a warning for each that is not.</summary>
    public sealed record Result(Dictionary<string, string> Exported, List<Diagnostic> Warnings);

    // One if or loop: whether it is reached, whether this branch is the one, and whether an earlier branch was.
    private readonly record struct Branch(bool? Outer, bool? Chosen, bool? Taken);
}

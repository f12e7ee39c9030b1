using System.CommandLine;

namespace ApacheConf.Cli.Arguments;

/// <summary>
/// Sorts the words after the verb into flags and arguments. The parser alone would take a mistyped flag for an
/// argument, which an edit then saves, and an argument such as <c>-Indexes</c> for a bundle of flags.
/// </summary>
internal sealed class CommandLine
{
    private const string EndOfFlags = "--";

    private readonly Command _command;
    private readonly int _firstFree;
    private readonly Queue<string> _pending;
    private readonly List<string> _flags = [];
    private readonly List<string> _arguments = [];
    private readonly List<string> _flagLike = [];

    /// <param name="command">The verb's arguments and flags.</param>
    /// <param name="firstFree">
    /// The position from which an argument is a directive's, and so may start with a dash.
    /// </param>
    /// <param name="words">The words after the verb.</param>
    public CommandLine(Command command, int firstFree, string[] words)
    {
        _command = command;
        _firstFree = firstFree;
        _pending = new Queue<string>(words);
        AsksForHelp = words.TakeWhile(word => word != EndOfFlags).Any(word => word == "--help");
        while (!AsksForHelp && _pending.TryDequeue(out string? word))
        {
            Sort(word);
        }
    }

    public bool AsksForHelp { get; private set; }

    /// <summary>The directive's arguments that read like a short flag with its value, such as <c>-DSSL</c>.</summary>
    public IReadOnlyList<string> FlagLikeArguments => _flagLike;

    private bool TakesFreeArgument => _arguments.Count >= _firstFree;

    // Its second argument is a test, such as -d or -h.
    private bool TakesRewriteTest => _arguments.Count - 1 == _firstFree
        && _arguments[^2].Equals("RewriteCond", StringComparison.OrdinalIgnoreCase);

    /// <summary>The words that are no flags.</summary>
    public IReadOnlyList<string> Arguments => _arguments;

    /// <param name="standIn">Where FILE is left out before other arguments: a word to put in its place.</param>
    public ParseResult Parse(string? standIn)
    {
        _arguments.InsertRange(0, standIn is null ? [] : [standIn]);
        RequireArgumentCount();

        // An argument such as @value is no file of flags.
        ParserConfiguration plain = new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        ParseResult parsed = _command.Parse([.. _flags, EndOfFlags, .. _arguments], plain);
        return parsed.Errors is [var first, ..] ? throw Fault(first.Message) : parsed;
    }

    private static bool LooksLikeShortFlag(string word) => word switch
    {
        ['-', 'D', _, ..] => !word.Skip(2).Any(char.IsLower),
        ['-', 'd', '/' or '.', ..] or ['-', 'd', _, ':', ..] => true,
        ['-', 'e', _, ..] => word.Contains('='),
        _ => false,
    };

    private void Sort(string word)
    {
        if (word == EndOfFlags)
        {
            _arguments.AddRange(_pending);
            _pending.Clear();
        }
        else if (word is ['-', not '-'] && TakesRewriteTest)
        {
            _arguments.Add(word);
        }
        else if (word == "-h")
        {
            AsksForHelp = true;
        }
        else if (word is ['-', '-', ..])
        {
            SortLong(word);
        }
        else if (LongFlagMeantBy(word) is { } meant)
        {
            throw NotAFlag(word, $"Did you mean {meant.Name}?");
        }
        else if (word is ['-', _, ..])
        {
            SortShort(word);
        }
        else
        {
            _arguments.Add(word);
        }
    }

    private void SortLong(string word)
    {
        string[] parts = word.Split(['=', ':'], 2);
        Option flag = Named(parts[0]) ?? throw NotAFlag(parts[0], SuggestionFor(parts[0]));
        string? value = parts.ElementAtOrDefault(1);
        if (flag is not Option<bool>)
        {
            AddFlag(flag, value ?? NextValue(flag));
        }
        else if (!bool.TryParse(value ?? bool.TrueString, out bool isOn))
        {
            throw Fault($"{flag.Name} takes no value, and was given '{value}'.");
        }
        else if (isOn)
        {
            _flags.Add(flag.Name);
        }
    }

    private void SortShort(string word)
    {
        Option? flag = Named(word[..2]);
        bool hasSeparator = word is [_, _, '=' or ':', ..];
        if (flag is Option<bool> && word.Length == 2)
        {
            _flags.Add(flag.Name);
        }
        else if (flag is Option<bool> && !TakesFreeArgument && !hasSeparator)
        {
            // A bundle, such as curl's -IL.
            _flags.Add(flag.Name);
            SortShort("-" + word[2..]);
        }
        else if (flag is not null && word.Length == 2)
        {
            AddFlag(flag, NextValue(flag));
        }
        else if (!TakesFreeArgument)
        {
            AddFlag(flag ?? throw NotAFlag(word, SuggestionFor("-" + word)), word[(hasSeparator ? 3 : 2)..]);
        }
        else if (flag is not null && hasSeparator)
        {
            throw UsageException.FlagOrArgument(word);
        }
        else
        {
            _arguments.Add(word);
            if (LooksLikeShortFlag(word))
            {
                _flagLike.Add(word);
            }
        }
    }

    // Joined, a value cannot be taken for a flag.
    private void AddFlag(Option flag, string value) =>
        _flags.AddRange(value == "" ? [flag.Name, ""] : [$"{flag.Name}={value}"]);

    private string NextValue(Option flag)
    {
        bool hasValue = _pending.TryDequeue(out string? value) && value != EndOfFlags && Named(value) is null;
        return hasValue ? value! : throw Fault($"{flag.Name} needs its {flag.HelpName}.");
    }

    private void RequireArgumentCount()
    {
        int taken = 0;
        foreach (Argument argument in _command.Arguments)
        {
            int left = _arguments.Count - taken;
            if (left < argument.Arity.MinimumNumberOfValues)
            {
                string all = string.Join(", then ", _command.Arguments.Select(each => each.Name));
                throw Fault($"{argument.Name} is missing: {_command.Name} takes {all}.");
            }

            taken += Math.Min(left, argument.Arity.MaximumNumberOfValues);
        }

        if (taken < _arguments.Count)
        {
            throw Fault($"'{_arguments[taken]}' is one argument too many for {_command.Name}.");
        }
    }

    private Option? Named(string name) =>
        _command.Options.FirstOrDefault(flag => flag.Name == name || flag.Aliases.Contains(name));

    // -dry-run, or the same with the long dash that a word processor makes of two hyphens.
    private Option? LongFlagMeantBy(string word)
    {
        string undashed = word.TrimStart('-', '\u2013', '\u2014');
        return undashed == word ? null : Named("--" + undashed.Split('=')[0]);
    }

    private string? SuggestionFor(string typed)
    {
        if (Named("--head") is not null && CurlHints.For(typed) is { } hint)
        {
            return hint;
        }

        string[] names = [.. _command.Options.Select(flag => flag.Name), "--help"];
        string[] completions = Array.FindAll(names, name => name.StartsWith(typed, StringComparison.Ordinal));
        return completions is [var only] ? $"Did you mean {only}?" : Wording.Suggestion(typed, names);
    }

    private UsageException NotAFlag(string word, string? advice)
    {
        advice ??= "Put -- before arguments that look like flags.";
        return Fault($"'{word}' is not a flag of {_command.Name}. {advice}");
    }

    private UsageException Fault(string message) => new(message, $"See: apacheconf {_command.Name} --help");
}

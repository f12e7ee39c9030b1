using System.Text.RegularExpressions;
using ApacheConf.Catalog;
using ApacheConf.Files;
using ApacheConf.Loading;
using Microsoft.Extensions.Configuration;

namespace ApacheConf.Extensions.Configuration;

/// <summary>Gathers directives into blocks as the core reads them, since an include can depend on the lines above it.</summary>
/// <param name="options">The options.</param>
/// <param name="folder">The main file's folder; null where it is not on disk.</param>
internal sealed partial class SettingsReader(ApacheConfOptions options, string? folder)
{
    private readonly OrderedDictionary<string, Block> _blocks = new(StringComparer.OrdinalIgnoreCase) { [""] = new Block(null, "") };
    private readonly Dictionary<Directive, Block> _blockOf = [];
    private readonly List<(string Name, string? Value)> _environment = [];
    private readonly DiagnosticList _problems = new(options.Limits.MaxDiagnostics);
    private readonly Budget _budget = new(options.Limits, default);

    /// <summary>The files and folders whose change could change the result.</summary>
    public IReadOnlyCollection<string> Visited { get; private set; } = [];

    /// <exception cref="ApacheConfException">The file has errors.</exception>
    public Settings Read(Func<LoadOptions, ApacheConfig> load)
    {
        ApacheConfig config = load(new LoadOptions { Dialect = Take, Encoding = options.Encoding, Limits = options.Limits, ThrowOnError = false });
        Visited = config.Loaded.Visited ?? [];
        Settings settings = config.Loaded.Diagnostics.HasErrors
            ? new Settings()
            : new Flattening(options, _problems).Flatten(_blocks.Values);
        if (config.Loaded.Diagnostics.HasErrors || _problems.HasErrors)
        {
            throw new ApacheConfException([.. config.Diagnostics, .. _problems.Items]);
        }

        _environment.ForEach(change => Environment.SetEnvironmentVariable(change.Name, change.Value));
        return settings;
    }

    private static bool Lists(IEnumerable<string> names, Directive directive) => names.Any(directive.Is);

    [GeneratedRegex(@"\\\$|\$(?:\{(?<name>[^${}]+)\}|(?<name>\w+))")]
    private static partial Regex Variable();

    [GeneratedRegex("""^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^ \t\v\f\r]+)[ \t\v\f\r]*""")]
    private static partial Regex FirstWord();

    private IncludeRequest? Take(Directive directive)
    {
        Block block = _blockOf.GetValueOrDefault(directive.Parent!) ?? _blocks[""];
        bool includes = !directive.IsSection && Lists(options.IncludeDirectives, directive);
        if (!includes && (directive.IsSection ? options.ValidBlocks : options.ValidDirectives) is { } valid && !Lists(valid, directive))
        {
            Report(directive, SettingProblems.NotValid(directive.Name, directive.IsSection ? "block" : "directive", Spelling.Nearest(directive.Name, valid)));
        }

        List<string> values = [.. directive.Arguments.Select((argument, i) => options.ExpandVariables ? Expand(argument, block, directive, i) : argument)];
        if (directive.IsSection)
        {
            string prefix = $"{block.Prefix}{string.Join(ConfigurationPath.KeyDelimiter, [directive.Name, .. values])}{ConfigurationPath.KeyDelimiter}";
            _budget.AddBytes(2L * prefix.Length);
            _blocks.TryAdd(prefix, new Block(block, prefix));
            _blockOf[directive] = _blocks[prefix];
        }
        else if (!includes)
        {
            NoteEnvironment(directive, values);
            Store(block, directive, values);
        }

        return includes ? Include(block, directive, values) : null;
    }

    private void Store(Block block, Directive directive, List<string> values)
    {
        // Port=80 and Port: 80 would leave Port absent. A colon inside a name starts a level.
        string key = directive.Name;
        if (key.Contains('=') || key.EndsWith(':'))
        {
            Report(directive, SettingProblems.SignInName(key, key.Contains('=') ? '=' : ':'));
            return;
        }

        bool isKeyed = Lists(options.KeyedDirectives, directive);
        if (isKeyed)
        {
            if (values.Count == 0)
            {
                Report(directive, Problems.Usage(directive.Name, "a key, then its values"));
                return;
            }

            key = ConfigurationPath.Combine(key, values[0]);
            values.RemoveAt(0);
        }

        values = values.Count == 0 ? ["true"] : options.NormalizeBooleans ? values.ConvertAll(AsBoolean) : values;
        Entry entry = new(directive, values, values is [var only] ? only : WholeText(block, directive, isKeyed));
        if (!block.Entries.TryGetValue(key, out Entry? earlier) || options.Duplicates == DuplicateDirectives.Last)
        {
            block.Entries[key] = entry;
        }
        else if (options.Duplicates == DuplicateDirectives.Combine)
        {
            earlier.Append(entry);
        }
        else
        {
            Report(directive, SettingProblems.Duplicate(key, earlier.Source.Location));
        }

        static string AsBoolean(string value) => value.ToLowerInvariant() switch { "yes" or "on" or "true" => "true", "no" or "off" or "false" => "false", _ => value };
    }

    // Several values as they were typed, since the quotes and spaces between them may belong to a string.
    private string WholeText(Block block, Directive directive, bool isKeyed)
    {
        string text = isKeyed ? FirstWord().Replace(directive.Value, "") : directive.Value;
        return options.ExpandVariables ? Expand(text, block, directive, argument: null) : text;
    }

    private IncludeRequest? Include(Block block, Directive directive, List<string> paths)
    {
        string? root = options.RootDirective is { } name ? ValueOf(name, block, inherit: true) : null;
        string? from = folder is null ? root : ConfigPath.Resolve(ConfigPath.Resolve("/", folder), root ?? "");
        if (paths.Count == 0 || paths.Contains("") || (from is null && !paths.TrueForAll(ConfigPath.IsAbsolute)))
        {
            Report(directive, paths.Count == 0 || paths.Contains("") ? Problems.Usage(directive.Name, "one or more files, folders or patterns") : SettingProblems.NoFolder());
            return null;
        }

        return new IncludeRequest(paths.ConvertAll(path => ConfigPath.Resolve(from ?? "/", path, OperatingSystem.IsWindows())), directive.Name.EndsWith("Optional", StringComparison.OrdinalIgnoreCase));
    }

    private void NoteEnvironment(Directive directive, List<string> values)
    {
        bool sets = directive.Is("SetEnv");
        if (!options.ApplyEnvironment || !(sets || directive.Is("UnsetEnv")))
        {
            return;
        }

        List<string> names = sets ? [.. values.Take(1)] : values;
        if ((sets ? values.Count != 2 : values.Count == 0) || names.Exists(name => name == "" || name.Contains('=')))
        {
            Report(directive, Problems.Usage(directive.Name, sets ? "a variable's name and one value" : "the names of variables"));
            return;
        }

        _environment.AddRange(names.Select(name => (name, sets ? values[1] : null)));
    }

    // An unknown name is reported for its argument, and not again for the whole text.
    private string Expand(string text, Block block, Directive directive, int? argument)
    {
        int length = text.Length;
        return Variable().Replace(text, match =>
        {
            string? value = match.Value == @"\$" ? "$" : ValueOf(match.Groups["name"].Value, block, options.Inherit);
            if (value is null && argument is not null)
            {
                Report(directive, SettingProblems.UnknownVariable(match.Groups["name"].Value), argument.Value);
            }

            _budget.CheckLine(length += value?.Length ?? 0);
            _budget.AddBytes(Budget.Lookup + (4L * (value?.Length ?? 0)));
            return value ?? "";
        });
    }

    private static string? ValueOf(string name, Block block, bool inherit) =>
        block.AndOuter().Take(inherit ? int.MaxValue : 1).Select(scope => scope.Entries.GetValueOrDefault(name)).FirstOrDefault(entry => entry is not null)?.Values[0];

    private void Report(Directive directive, Problem problem, int argument = -1)
    {
        if (!_problems.Drops(problem.Severity))
        {
            _problems.Add(directive.Diagnose(problem, argument));
        }
    }
}

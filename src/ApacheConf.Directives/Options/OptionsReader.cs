using System.Text;
using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Options;

/// <summary>Reads one options file. Its lines are in Apache's syntax, with no variables and no includes.</summary>
internal sealed class OptionsReader
{
    private readonly string _path;
    private readonly string _top;
    private readonly LoadOptions _options;
    private readonly Disk _disk;
    private readonly OptionValues _values = new();
    private readonly List<Diagnostic> _errors = [];
    private readonly Dictionary<string, (Arity Arity, Action<Directive> Store)> _lines = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="path">The file.</param>
    /// <param name="top">The top of its repository, outside which it may name nothing to read.</param>
    /// <param name="options">Gives the file system.</param>
    public OptionsReader(string path, string top, LoadOptions options)
    {
        (_path, _top, _options, _disk) = (path, top, options, new Disk(options));
        Takes("File", Arity.One, line => _values.File = PlaceToRead(line, 0));
        Takes("ServerRoot", Arity.One, line => _values.ServerRoot = PlaceToRead(line, 0));
        Takes("Map", Arity.Two, ReadMap);
        Takes("Env", Arity.OneOrTwo, ReadVariable);
        Takes("Define", Arity.One, line => _values.Defines.Add(line.Arguments[0]));
        Takes("Module", Arity.OneOrMore, line => _values.Modules.AddRange(line.Arguments));
        Takes("AllModules", Arity.None, _ => _values.AllModules = true);
        Takes("ServerVersion", Arity.One, ReadVersion);
        Takes("Encoding", Arity.One, ReadEncoding);
        Takes("Assume", Arity.OneOrMore, line => _values.Assume.AddRange(Choices(line, [UndecidedCodes.All, .. UndecidedCodes.Codes])));
        Takes("AssumePages", Arity.None, _ => _values.AssumePages = true);
        Takes("BehindTlsProxy", Arity.None, _ => _values.BehindTlsProxy = true);
        Takes("Exists", Arity.OneOrMore, line => _values.ExistingPaths.AddRange(line.Arguments));
        Takes("Ignore", Arity.OneOrMore, line => _values.Ignore.AddRange(Choices(line, LintOptions.Rules)));
    }

    /// <exception cref="ApacheConfException">The file has errors.</exception>
    public OptionValues Read()
    {
        if (!IsInRepository(_path) || _disk.Find(_path).Kind != EntryKind.File)
        {
            Problem problem = Problem.Error(DiagnosticCodes.UntrustedOption, "An options file must be a file of its repository, not a folder or a link out of it.");
            throw ApacheConfException.About(_path, problem);
        }

        foreach (Directive line in ApacheConfig.Load(_path, _options with { Dialect = _ => null }).Root.Children)
        {
            Read(line);
        }

        return _errors.Count == 0 ? _values : throw new ApacheConfException(_errors);
    }

    private void Takes(string name, Arity arity, Action<Directive> store) => _lines[name] = (arity, store);

    private void Read(Directive line)
    {
        if (line.Is("InheritEnv") || line.Is("Limit") || line.Is("SysRoot") || line.Is("AsIs"))
        {
            Refuse(line, DiagnosticCodes.UntrustedOption, $"An options file comes with a clone, so it may not set {line.Name}.");
        }
        else if (line.IsSection || !_lines.TryGetValue(line.Name, out (Arity Arity, Action<Directive> Store) known))
        {
            string advice = Spelling.Nearest(line.Name, _lines.Keys) is { } nearest
                ? $"Did you mean {nearest}?"
                : $"It takes {string.Join(", ", _lines.Keys)}.";
            Refuse(line, DiagnosticCodes.BadOption, $"{Problem.Brief(line.Name)} is not a line of an options file. {advice}");
        }
        else if (line.Arguments.Count != line.Arguments.TakeWhile(word => !word.StartsWith('#')).Count() && !line.Is("Env"))
        {
            Refuse(line, DiagnosticCodes.BadOption, "A comment must have a line of its own.");
        }
        else if (!(known.Arity.Accepts(line.Arguments) || (line.Is("Env") && line.Arguments is [_, ""])))
        {
            Refuse(line, DiagnosticCodes.BadOption, $"{line.Name} takes {known.Arity.Describe()}.");
        }
        else
        {
            known.Store(line);
        }
    }

    private void ReadMap(Directive line)
    {
        string from = Absolute(line.Arguments[0]);
        _values.Maps[from] = PlaceToRead(line, 1);

        // In a clone on Windows, a file that does not say which system it is for has its /var/www read as C:/var/www.
        if (ConfigPath.HasDrive(_path) && from is ['/', not '/', ..])
        {
            _values.Maps.TryAdd(_path[..2] + from, _values.Maps[from]);
        }
    }

    // With no value, the name would have to be looked up in the environment.
    private void ReadVariable(Directive line)
    {
        if (line.Arguments is [var name, var value])
        {
            _values.Environment[name] = value;
        }
        else
        {
            Refuse(line, DiagnosticCodes.BadOption, "Env takes a name and a value. An options file cannot pass the environment on.");
        }
    }

    private void ReadVersion(Directive line)
    {
        if (Version.TryParse(line.Arguments[0], out Version? version))
        {
            _values.ServerVersion = version;
        }
        else
        {
            Refuse(line, DiagnosticCodes.BadOption, "ServerVersion takes a version such as 2.4.62.", 0);
        }
    }

    private void ReadEncoding(Directive line)
    {
        _values.Encoding = CodePagesEncodingProvider.Instance.GetEncoding(line.Arguments[0])
            ?? Array.Find([Encoding.UTF8, Encoding.Latin1], own => own.WebName.Is(line.Arguments[0]));
        if (_values.Encoding is null)
        {
            Refuse(line, DiagnosticCodes.BadOption, "Encoding takes a code page such as windows-1251 or shift_jis.", 0);
        }
    }

    private string[] Choices(Directive line, IReadOnlyList<string> known)
    {
        string[] words = [.. line.Arguments.SelectMany(word => word.Split(',', StringSplitOptions.RemoveEmptyEntries))];
        foreach (string wrong in words.Except(known))
        {
            Refuse(line, DiagnosticCodes.BadOption, $"{line.Name} takes {string.Join(", ", known)}, and not '{Problem.Brief(wrong)}'.");
        }

        return words;
    }

    private string PlaceToRead(Directive line, int argument)
    {
        string path = Absolute(line.Arguments[argument]);
        if (!IsInRepository(path))
        {
            string message = $"{Problem.Brief(path, 400)} is outside the repository, and an options file may name no such place to read.";
            Refuse(line, DiagnosticCodes.UntrustedOption, message, argument);
        }

        return path;
    }

    private string Absolute(string path) => ConfigPath.TrimEnd(ConfigPath.Resolve(ConfigPath.Parent(_path), path, windows: true));

    // A link counts by where it leads.
    private bool IsInRepository(string path) =>
        ConfigPath.IsWithin(path, _top) && ConfigPath.IsWithin(_disk.Find(path).HostPath, _disk.Find(_top).HostPath);

    private void Refuse(Directive line, string code, string message, int argument = -1) =>
        _errors.Add(line.Diagnose(Problem.Error(code, message), argument));
}

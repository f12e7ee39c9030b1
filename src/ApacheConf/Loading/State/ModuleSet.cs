using ApacheConf.Catalog;

namespace ApacheConf.Loading;

/// <summary>The modules that httpd would have. Noted, never loaded.</summary>
internal sealed class ModuleSet
{
    private static readonly string[] BuiltIn = ["core", "so", "http", "log_config", "logio", "version", "watchdog"];
    private static readonly string[] OnUnix = ["unixd"];
    private static readonly string[] OnWindows = ["mpm_winnt", "win32"];
    private static readonly string[] OnlyIn22 =
        ["authz_default", "authn_default", "authn_alias", "disk_cache", "mem_cache"];

    // Every identifier and source file name: the two spellings that <IfModule> takes.
    private readonly HashSet<string> _spellings = [];
    private readonly HashSet<string> _added = [];
    private readonly ModuleSet? _outer;
    private readonly Func<bool> _isWindows;

    public ModuleSet(LoadOptions options, bool assumesAll, Func<bool> isWindows)
    {
        AssumesAll = assumesAll;
        _isWindows = isWindows;
        foreach (string name in BuiltIn.Concat(options.Modules.Select(ModuleNames.Shorten)))
        {
            Add(name);
        }
    }

    /// <summary>Starts from <paramref name="outer"/>, and never changes it.</summary>
    public ModuleSet(ModuleSet outer)
    {
        _outer = outer;
        _isWindows = outer._isWindows;
        AssumesAll = outer.AssumesAll;
    }

    public bool AssumesAll { get; }

    /// <summary>The short names of the modules that this set itself was given.</summary>
    public IReadOnlyCollection<string> Added => _added;

    /// <summary>Whether a module is loaded that is neither part of httpd nor mod_perl.</summary>
    public bool HasOutside => !_added.All(ModuleNames.IsKnown) || _outer?.HasOutside == true;

    /// <summary>Whether a module is loaded of which the built-in catalog knows nothing.</summary>
    public bool HasUnknown => !_added.All(ModuleNames.IsInCatalog) || _outer?.HasUnknown == true;

    /// <summary>Whether a module is loaded that httpd 2.2 had and 2.4 has not, and none that only 2.4 has.</summary>
    public bool AreOfVersion22 => _added.Overlaps(OnlyIn22) && !_added.Contains("authz_core");

    /// <summary>The Perl packages that <c>PerlModule</c> and <c>PerlLoadModule</c> name.</summary>
    public HashSet<string> PerlPackages { get; } = [];

    public void Add(string shortName)
    {
        _added.Add(shortName);
        _spellings.Add(ModuleNames.Identifier(shortName));
        _spellings.Add(ModuleNames.SourceFile(shortName));
    }

    /// <summary>
    /// Notes a <c>LoadModule</c>. The source file of an unknown module is taken to be named as its library is, too.
    /// </summary>
    public void Load(string identifier, string library)
    {
        string shortName = ModuleNames.Shorten(identifier);
        Add(shortName);
        _spellings.Add(identifier);
        string stem = Path.GetFileNameWithoutExtension(library.Replace('\\', '/'));
        if (!ModuleNames.IsInCatalog(shortName) && stem.StartsWith("mod_", StringComparison.Ordinal))
        {
            _spellings.Add(stem + ".c");
        }
    }

    public bool Has(string shortName) =>
        _added.Contains(shortName)
        || Matches(ModuleNames.Identifier(shortName))
        || PerlPackages.Contains(shortName)
        || _outer?.Has(shortName) == true;

    /// <summary>As <c>&lt;IfModule&gt;</c> answers.</summary>
    public bool Matches(string spelling) =>
        AssumesAll || _spellings.Contains(spelling) || (_outer?.Matches(spelling) ?? IsOfTheSystem(spelling));

    /// <summary>
    /// Whether a loaded module provides the directive. Every server has some MPM, even where no line names it.
    /// </summary>
    public bool Provides(DirectiveDefinition definition) => definition.Modules.Count == 0
        || definition.Modules.Any(module => Has(module) || Has(ModuleNames.Shorten(module)))
        || (definition.Modules.Any(IsMpm) && !HasMpm());

    private static bool IsMpm(string name) => name.StartsWith("mpm_", StringComparison.Ordinal) && name != "mpm_itk";

    private bool IsOfTheSystem(string spelling) => (_isWindows() ? OnWindows : OnUnix)
        .Any(name => spelling == ModuleNames.Identifier(name) || spelling == ModuleNames.SourceFile(name));

    private bool HasMpm() => _added.Any(IsMpm) || (_outer?.HasMpm() ?? _isWindows());
}

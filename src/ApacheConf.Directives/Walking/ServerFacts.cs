using System.Collections.Concurrent;
using ApacheConf.Catalog;
using ApacheConf.Directives.Expressions;
using ApacheConf.Loading;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Walking;

/// <summary>An <c>Include</c> or an <c>&lt;IfFile&gt;</c> of something that a copy of the server lacks.</summary>
internal sealed record UnreadLine(Directive Line, string Path);

/// <summary>What holds for a whole server, and so for each of its lines and .htaccess files. Safe for many threads.</summary>
internal sealed class ServerFacts
{
    private const int MaxCheckedPatterns = 1000;

    private readonly ConcurrentDictionary<(ByteString Text, bool IgnoreCase, PcreDefaults Defaults), PcrePattern> _patterns = [];
    private readonly List<(int Row, PcreDefaults Defaults)> _regexDefaults = [];
    private readonly ILookup<int, UnreadLine> _unreadBySection;
    private long _checkedPatterns;

    private ServerFacts(LoadedConfig config, ModuleSet modules)
    {
        (Config, Modules) = (config, modules);
        bool skipsIncludes = !config.Options.FollowIncludes && config.Written[0].FindDown("Include", "IncludeOptional").Any();
        bool failedInclude = config.Diagnostics.Items.Any(found => found.IsError && Problems.IsAboutAnInclude(found.Code));
        LacksFiles = !config.IsHtaccess && (skipsIncludes || failedInclude);
        IsPartial = !Modules.Has("authz_core") || config.Options.AssumesUsualModules;
        _unreadBySection = config.Unread
            .Where(unread => unread.Row > 0)
            .Select(unread => new UnreadLine(config.Written[unread.Row], Problem.Brief(unread.Path, 400)))
            .ToLookup(unread => unread.Line.Ancestors().First(IsKeptSection).Index);
        MayLackModules = LacksFiles || _unreadBySection[config.Written[0].Index].Any(unread => !unread.Line.IsSection);
        MayHaveOtherModules = Modules.AssumesAll || Modules.HasUnknown || MayLackModules;
        ExpressionOptions = new(Modules.Has, config.Options.Limits.RegexTimeout) { MayHaveOtherModules = MayHaveOtherModules };

        PcreDefaults defaults = UsualRegexOptions;
        foreach (Directive line in config.Effective[0].Lookup("RegexDefaultOptions"))
        {
            defaults = After(defaults, line.Arguments);
            _regexDefaults.Add((line.Index, defaults));
        }
    }

    /// <summary>The server's own files.</summary>
    public LoadedConfig Config { get; }

    public ModuleSet Modules { get; }

    /// <summary>Whether an include has failed, or none was followed.</summary>
    public bool LacksFiles { get; }

    /// <summary>Whether a file was not read that may hold a <c>LoadModule</c>.</summary>
    public bool MayLackModules { get; }

    /// <summary>Whether the server could have a module that the catalog does not know, or that was not seen loaded.</summary>
    public bool MayHaveOtherModules { get; }

    /// <summary>Whether this cannot be all of a server's modules, since no httpd answers without mod_authz_core.</summary>
    public bool IsPartial { get; }

    /// <summary>Whether the server is 2.4.72 or later, which judges several values in another way than 2.4.63.</summary>
    public bool Is2472OrLater => Config.Options.ServerVersion >= new Version(2, 4, 72);

    /// <summary>The last number of httpd 2.4's version. A version without one, or of another series, answers as the newest does.</summary>
    public int Release => FirstReleases.NumberOf(Config.Options.ServerVersion);

    /// <summary>Windows finds files without case, and httpd compiles its file patterns accordingly.</summary>
    public bool FilesIgnoreCase => Config.State.IsWindows;

    public ExpressionOptions ExpressionOptions { get; }

    /// <summary>Keeps what a check has found for all simulators of this server; null until one has asked.</summary>
    public IReadOnlyList<Diagnostic>? StartErrors { get; set; }

    /// <summary>The first line that is newer than the server, which that check has found too.</summary>
    public Diagnostic? NewerThanServer { get; set; }

    private PcreDefaults UsualRegexOptions =>
        (VersionChange.DollarAtEnd.IsMissingIn(this) ? 0 : PcreDefaults.DollarEndOnly) | (VersionChange.DotMatchesAll.IsMissingIn(this) ? 0 : PcreDefaults.DotAll);

    public static ServerFacts Of(LoadedConfig config) => config.Cache.GetOrAdd(config, loaded => new ServerFacts(loaded, loaded.State.Modules));

    /// <summary>The facts of files that are a part of a server, whose main file may load any module.</summary>
    public static ServerFacts WithAllModules(LoadedConfig config) =>
        new(config, new ModuleSet(config.Options, assumesAll: true, () => config.State.IsWindows));

    /// <summary>Whether some line has a <c>${NAME}</c> with no known value.</summary>
    public static bool HasUnknownVariables(LoadedConfig config) =>
        config.Diagnostics.Items.Any(found => found.Code == DiagnosticCodes.UndefinedVariable);

    /// <summary>
    /// Whether a line stands in a section such as <c>&lt;IfModule LiteSpeed&gt;</c>, which is true only because every
    /// module is assumed, and whose directives are another server's.
    /// </summary>
    public static bool IsForUnknownModule(Directive directive) => directive.Source.Ancestors().Any(outer =>
        outer.Is("IfModule") && outer.Arguments is [not ['!', ..] and var module, ..] && !ModuleNames.IsKnown(ModuleNames.Shorten(module)));

    /// <summary>The includes directly in a section, or at the top, of what the copy lacks.</summary>
    public IEnumerable<UnreadLine> UnreadIn(Directive section) =>
        section.View.Owner == Config ? _unreadBySection[section.Index] : [];

    /// <summary>Whether a copy lacks something that its lines name.</summary>
    public bool HasUnread => _unreadBySection.Count > 0;

    /// <summary>Whether a module is loaded, or could be where the configuration is only a part of one.</summary>
    /// <remarks>
    /// A copy that passes requests on and lacks the line for mod_proxy lacks those for its protocols too.
    /// </remarks>
    public bool MayHave(string module) => IsPartial
        || Modules.Has(module)
        || (Config.Options.Area is not null && module.StartsWith("proxy_", StringComparison.Ordinal) && !Modules.Has("proxy"));

    /// <summary>Whether a module is not loaded, and no file that was left unread could load it.</summary>
    public bool SurelyLacks(string module) => !MayHave(module) && !MayLackModules;

    /// <summary>Makes these the facts of an .htaccess file that the server reads.</summary>
    public void Adopt(LoadedConfig htaccess) => htaccess.Cache.Set(this);

    /// <summary>A pattern as it is compiled at <paramref name="place"/>. Hosts repeat their patterns, so each is made once.</summary>
    /// <param name="bytes">The pattern.</param>
    /// <param name="ignoreCase">Whether its directive asks to ignore case.</param>
    /// <param name="place">That directive.</param>
    /// <param name="mayRun">False for a pattern that is only checked. Of those, only the first few are kept.</param>
    public PcrePattern Pattern(ByteString bytes, bool ignoreCase, Directive place, bool mayRun = true)
    {
        PcreDefaults defaults = UsualRegexOptions;
        foreach ((int row, PcreDefaults set) in _regexDefaults)
        {
            defaults = row < place.Index || place.View.Owner != Config ? set : defaults;
        }

        if (_patterns.TryGetValue((bytes, ignoreCase, defaults), out PcrePattern? known))
        {
            return known;
        }

        PcrePattern made = new PcrePattern(bytes, Config.Options.Limits.RegexTimeout, ignoreCase, defaults);
        bool isKept = mayRun || Interlocked.Increment(ref _checkedPatterns) <= MaxCheckedPatterns;
        return isKept ? _patterns.GetOrAdd((bytes, ignoreCase, defaults), made) : made;
    }

    /// <summary>A path of the configuration, made absolute against ServerRoot.</summary>
    public ByteString Absolute(ByteString bytes) =>
        ByteString.FromLatin1(Config.Paths.AbsoluteArgument(bytes.Latin1, ByteString.Of(Config.State.ServerRoot).Latin1));

    // httpd dissolves <IfModule> and its like while it reads, and a <Limit> has no settings of its own.
    private static bool IsKeptSection(Directive section) => section.Parent is null
        || !(section.Row.Has(Tree.NodeFlags.Consumed) || section.Is("Limit") || section.Is("LimitExcept"));

    // Words without a sign replace the defaults together; those with one change them.
    private static PcreDefaults After(PcreDefaults defaults, IReadOnlyList<string> words)
    {
        bool replaced = false;
        foreach (string word in words)
        {
            PcreDefaults option = word.TrimStart('+', '-').ToUpperInvariant() switch
            {
                "ICASE" => PcreDefaults.IgnoreCase,
                "DOTALL" => PcreDefaults.DotAll,
                "DOLLAR_ENDONLY" => PcreDefaults.DollarEndOnly,
                "EXTENDED" => PcreDefaults.Extended,
                _ => 0,
            };
            if (word is not ['+' or '-', ..] && !replaced)
            {
                (defaults, replaced) = (0, true);
            }

            defaults = word.StartsWith('-') ? defaults & ~option : defaults | option;
        }

        return defaults;
    }
}

using System.Collections.Concurrent;
using ApacheConf.Catalog;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Others;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Sections;
using ApacheConf.Loading;

namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>
/// The changed lines of one side, indexed by line. Given a request's trace, it finds the changes that the request met.
/// </summary>
/// <remarks>Safe for many threads.</remarks>
internal sealed class ChangedLines
{
    // A trace has a step for these groups of kinds.tsv whenever they act. For a line such as Options it has none, so
    // that line counts as met whenever its section applies.
    private static readonly HashSet<string> TracedGroups =
    [
        "wsgi", "=addtype", "=addhandler", "=expiresdefault", "=expiresbytype", "=fallbackresource", "=action",
        "=script", "=jkmount", "=jkunmount", "=errordocument",
    ];

    // These act on requests, though no module stores them.
    private static readonly HashSet<string> ActingUnstored = new(StringComparer.OrdinalIgnoreCase)
    {
        "VirtualHost", "ServerName", "ServerAlias", "Listen", "LoadModule", "Limit", "LimitExcept",
        "RegexDefaultOptions", "ProxySet", "RemoteIPProxyProtocol",
    };

    // Keyed by the file's path, since one .htaccess file has a separate tree for each AllowOverride under which it is
    // read.
    private readonly Dictionary<string, Dictionary<int, Entry>> _byFile = [];
    private readonly ConcurrentDictionary<LoadedTree, Dictionary<int, Entry>?> _byTree = [];
    private readonly bool _hasConditions;

    public ChangedLines(IEnumerable<(DirectiveChange Change, Directive? Line)> lines)
    {
        foreach ((DirectiveChange change, Directive? line) in lines)
        {
            if (line is null || !CanAct(line))
            {
                continue;
            }

            _hasConditions |= line.IsA<RewriteCondition>();
            if (IsTraced(line))
            {
                EntryOf(line).Own.Add(change);
            }
            else
            {
                EntryOf(line.Is("VirtualHost") ? line : TypedValues.SectionAround(line)).Within.Add(change);
            }
        }
    }

    /// <summary>Whether the line can bear on a simulated answer at all. A time-out or a log cannot.</summary>
    public static bool CanAct(Directive line) =>
        ModuleTable.ReaderOf(line) is not null || ActingUnstored.Contains(line.Name) || TlsSettings.IsSwitch(line)
        || line.IsA<Backend>() || (line.Definition is { } known && !WithoutBearing.Has(known));

    /// <summary>Adds the entries of the lines that acted on a request, and of the sections that applied.</summary>
    public void Meet(SimulatedResponse response, List<Entry> met)
    {
        if (_byFile.Count == 0)
        {
            return;
        }

        LoadedTree? tree = null;
        Dictionary<int, Entry>? rows = null;
        foreach (TraceStep step in _hasConditions && response.MayLackConditions ? response.Trace : response.Steps)
        {
            if (step.Source is { } source && EntryAt(source) is { } entry && Acts(step, source))
            {
                met.Add(entry);
            }
        }

        Directive host = response.VirtualHost.Section;
        met.AddRange(new[] { EntryAt(host), EntryAt(host.Parent ?? host) }.OfType<Entry>());

        // Most steps are of the same file as the step before.
        Entry? EntryAt(Directive line)
        {
            if (line.View != tree)
            {
                tree = line.View;
                rows = _byTree.GetOrAdd(tree, static (key, byFile) => byFile.GetValueOrDefault(FileOf(key)), _byFile);
            }

            return rows?.GetValueOrDefault(line.Index);
        }
    }

    private static bool Acts(TraceStep step, Directive source) => step.Kind switch
    {
        TraceStepKind.Missed => source.Parsed<object>() is RewriteCondition or RequireRule,
        TraceStepKind.Matched => !source.IsA<RewriteRule>(),
        _ => true,
    };

    private static bool IsTraced(Directive line) => line.IsSection
        ? SectionKinds.Of(line)
            is not (DirectiveContexts.None or DirectiveContexts.Limit or DirectiveContexts.VirtualHost)
        : line.Parsed<object>() is RewriteRule or RewriteCondition or MappingRule or SetEnvIfRule or HeaderRule or RequireRule or ClientRule or ReverseRule
            || TracedGroups.Contains(KindTable.Find(line.Name).Group)
            || (line.View.Owner.IsHtaccess && TypedValues.IsMalformed(line));

    private static string FileOf(LoadedTree tree) => tree.Owner.IsHtaccess ? tree[0].Location.File : "";

    private Entry EntryOf(Directive line)
    {
        string file = FileOf(line.View);
        _byFile.TryAdd(file, []);
        _byFile[file].TryAdd(line.Index, new Entry());
        return _byFile[file][line.Index];
    }

    /// <summary>The changes at one line or section.</summary>
    internal sealed class Entry
    {
        private bool _isReached;

        /// <summary>The changes of this very line.</summary>
        public List<DirectiveChange> Own { get; } = [];

        /// <summary>For a section: the changes of those of its lines that have no step in a trace.</summary>
        public List<DirectiveChange> Within { get; } = [];

        public void MarkReached()
        {
            if (!_isReached)
            {
                _isReached = true;
                Own.ForEach(change => change.IsReached = true);
                Within.ForEach(change => change.IsReached = true);
            }
        }
    }
}

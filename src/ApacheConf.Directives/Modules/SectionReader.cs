using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Jk;
using ApacheConf.Directives.Modules.Mime;
using ApacheConf.Directives.Modules.Others;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules;

/// <summary>Hands each line of one section to its module, as httpd does when it starts.</summary>
internal sealed class SectionReader(ScopeLayer layer)
{
    private readonly object?[] _byModule = new object?[ModuleTable.SlotCount];
    private readonly List<Undecided> _doubts = [];
    private readonly List<KeyValuePair<int, object>> _values = [];
    private readonly ServerFacts _server = ServerFacts.Of(layer.Section.View.Owner);
    private readonly bool _hasVariables = ServerFacts.HasUnknownVariables(layer.Section.View.Owner);
    private Place? _place;

    public MergedSettings Read()
    {
        // A host or a <Proxy> has settings of the core only if it has one of its directives. That decides what it inherits.
        bool mayLackCore = SectionKinds.Of(layer.Section) is DirectiveContexts.VirtualHost or DirectiveContexts.Proxy || layer.IsHtaccess;
        if (!mayLackCore || layer.Sections.Any(IsOfCore) || layer.Directives.Concat(layer.Forbidden).Any(IsOfCore))
        {
            SettingsOf(CoreModule.Instance);
        }

        // httpd gives the main server settings of every module. Only mod_mime can tell: it removes while it merges.
        if (layer.IsServer && layer.Section.Parent is null)
        {
            SettingsOf(MimeModule.Instance);
        }

        // httpd makes a module's settings before it sees that a line is forbidden. Empty ones hide a parent's rules.
        foreach (Directive directive in layer.Forbidden)
        {
            if (ModuleTable.ReaderOf(directive) is { } reader)
            {
                SettingsOf(reader.Module);
            }
        }

        _doubts.AddRange(_server.UnreadIn(layer.Section).Select(DoubtOfInclude));
        ReadAll(layer.Directives);
        foreach (Directive section in layer.Sections)
        {
            Read(section);
            if (layer.IsServer && SectionKinds.Of(section) == DirectiveContexts.Location)
            {
                ReadAll(ScopeLayer.Of(section).AllOf(JkModule.ServerWide));
            }
        }

        return new MergedSettings(layer, _byModule, _doubts, _hasVariables) { Values = _values };
    }

    private static bool IsOfCore(Directive directive) => directive.Definition?.Modules is [] or ["core"];

    private object SettingsOf(Module module) => _byModule[module.Slot] ??= module.NewSettings(layer);

    private void ReadAll(IReadOnlyList<Directive> directives)
    {
        foreach (Directive directive in directives)
        {
            Read(directive);
            if (SectionKinds.IsRequireGroup(directive))
            {
                _doubts.AddRange(_server.UnreadIn(directive).Select(DoubtOfInclude));
                ReadAll(ScopeLayer.Of(directive).Directives);
            }
        }
    }

    private void Read(Directive directive)
    {
        DirectiveReader? reader = ModuleTable.ReaderOf(directive);
        if (reader is null && OtherModules.DoubtOfUnstored(directive, _server) is { } doubt)
        {
            _doubts.Add(doubt);
        }

        if (reader is null)
        {
            return;
        }

        _place = _place?.Parent == directive.Parent ? _place! : Place.Of(directive, layer.Rules);
        Line line = Line.Of(directive, _place, _server);
        bool fits = line.HasRightCount;
        object? value = fits ? reader.Store(SettingsOf(reader.Module), line) : null;
        if (value is IDirectiveValue or IReachable && !line.IsRefused)
        {
            _values.Add(new(directive.Index, value));
        }

        if (_hasVariables && line.Arguments.Any(UnknownVariables.AreIn))
        {
            if (!fits || !reader.Module.NotesVariablesIn(line))
            {
                _doubts.Add(DoubtOfVariable(directive, value, isUsable: fits && !line.IsFaulty));
            }
        }
        else if (!fits || line.IsFaulty)
        {
            // httpd 2.2 let Options mix words with and without a sign. The server's own doubt says whether it is one.
            bool isOldOptions = fits && directive.Is("Options") && !layer.IsHtaccess;
            string? assumption = isOldOptions ? "Options takes its words one by one, as in httpd 2.2" : null;
            _doubts.Add(new Undecided(directive, UndecidedCodes.Invalid, "httpd 2.4 would not start with this line. A check says why.", assumption));
        }
    }

    // Where the variable is the line's keyword, as in "RewriteEngine ${ON}", no value is the ordinary one.
    private static Undecided DoubtOfVariable(Directive directive, object? value, bool isUsable)
    {
        if (value is ClientRule or RequireRule { Provider: "ip" } || directive.Name.BeginsInAnyCase("RemoteIP"))
        {
            return VariableDoubts.Of(directive, $"the client is not in {VariableDoubts.NamesIn(directive)}");
        }

        bool setsNumber = directive.Name.BeginsInAnyCase("Limit") || directive.Name.BeginsInAnyCase("Expires");
        return isUsable ? VariableDoubts.Of(directive)
            : setsNumber ? VariableDoubts.Of(directive, $"{directive.Name}, whose value is not known, can be left out")
            : VariableDoubts.Of(directive, assumption: null);
    }

    private Undecided DoubtOfInclude(UnreadLine unread) => new(
        unread.Line,
        UndecidedCodes.Disk,
        $"{unread.Path} is not in this copy of the server. To say where it is, use LoadOptions.WithMappedFolders.",
        $"{unread.Path} {OrdinaryEffectOf(unread.Line)}");

    // certbot leaves SSLEngine to a file that it includes.
    private string OrdinaryEffectOf(Directive line)
    {
        bool setsUpTls = layer.IsServer && TlsSettings.HasCertificateWithoutEngine(layer);
        return line.IsSection ? "exists" : setsUpTls ? "only sets up TLS" : "changes nothing for this request";
    }
}

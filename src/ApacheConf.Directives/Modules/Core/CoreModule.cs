using ApacheConf.Catalog;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>httpd's core: its sections, the document root, and the serving of files.</summary>
internal sealed partial class CoreModule : Module<CoreSettings>
{
    private CoreModule()
        : base("core")
    {
        ReadSections();
        ReadDirectorySettings();
        ReadServerSettings();

        Checks("<Limit> <LimitExcept>", CoreChecks.Limit);
        Checks("<VirtualHost>", CoreChecks.VirtualHost);
        Checks("Listen", CoreChecks.Listen);
        Checks("LogLevel", CoreChecks.LogLevel);
        Checks("ServerName", CoreChecks.ServerName);
        Checks("FileETag", CoreChecks.FileETag);
        ChecksFirst("KeepAlive EnableMMAP EnableSendfile", ValueRules.OneOf("on", "off"));
        ChecksFirst("ServerTokens", ValueRules.OneOf("os", "min", "minimal", "major", "minor", "prod", "productonly", "full"));
        ChecksFirst("ServerSignature", ValueRules.OneOf("on", "off", "email"));
        DeclareChecks();

        On(Phase.Translate, Hook.ReallyLast, request => DocumentRoots.Translate(request));
        On(Phase.Map, Hook.Middle, FileHandler.AnswerTrace);
        On(Phase.Fixups, Hook.ReallyFirst, OverrideType);
        On(Phase.Handler, Hook.ReallyLast, FileHandler.Serve);
    }

    public static CoreModule Instance { get; } = new();

    public override void AddHints(EditorHints hints)
    {
        hints.OffersEach("AllowOverride", "All", "None", "AuthConfig", "FileInfo", "Indexes", "Limit", "Options");
        hints.OffersEach("Protocols", "h2", "h2c", "http/1.1");
        hints.OffersEach("<Limit> <LimitExcept>", "GET", "POST", "PUT", "DELETE", "OPTIONS", "PATCH");
        hints.OffersProviders("SetHandler AddHandler", ProviderKind.Handler, before => before is []);
    }

    public override bool NotesVariablesIn(Line line) => line.Directive.IsSection
        || line.Definition.Name is "DocumentRoot" or "ServerAdmin" or "ForceType" or "SetHandler" or "ErrorDocument";

    public override IEnumerable<IDirectiveValue> InForce(Scope scope) =>
        scope.Layers.Select(layer => layer.Section.Parsed<IfSection>()).OfType<IfSection>();

    protected override CoreSettings Create(ScopeLayer layer)
    {
        if (!layer.IsServer || layer.Section.Parent is not null)
        {
            return new CoreSettings();
        }

        LoadOptions load = layer.Section.View.Owner.Options;
        DirectoryOptions options = load.DefaultsToAllOptions ?? load.IsBefore24 ? DirectoryOptions.All : DirectoryOptions.FollowSymLinks;
        return new CoreSettings { Options = new OptionsState(options, 0, 0, IsAbsolute: true) };
    }

    protected override CoreSettings Merge(CoreSettings outer, CoreSettings inner) => outer.With(inner);

    private static int OverrideType(Request request, CoreSettings settings)
    {
        if (settings.ForcedType is { Value: not "none" } type)
        {
            request.Uses(type.Source, type.Value);
            request.ContentType = type.Value;
            request.Notes.Remove(MimeNotes.TypeIsGuessed);
            request.Applied(type.Source, "the type is {0}", type.Value);
        }

        if (settings.Handler is not { } expression)
        {
            return Status.Handled;
        }

        if (request.ExpandSince(CoreChanges.HandlerExpressions, expression.Source, expression.Value) is not { } name)
        {
            return Status.ServerError;
        }

        // The path of a socket keeps its case.
        name = name.Begins("proxy:unix") ? name : name.Lower();
        if (name != "none")
        {
            request.Handler = name.ToString();
            request.Applied(expression.Source, "the handler is {0}", name);
        }

        return Status.Handled;
    }

    private void ReadSections()
    {
        Reads("<Directory> <DirectoryMatch>", SectionPattern.Parse, (settings, section) => settings.Directories.Add(section));
        Reads("<Location> <LocationMatch>", SectionPattern.Parse, (settings, section) => settings.Locations.Add(section));
        Reads("<Files> <FilesMatch>", SectionPattern.Parse, (settings, section) => settings.Files.Add(section));
        Reads("<If> <ElseIf> <Else>", IfSection.Parse, (settings, branch) => settings.Branches.Add(branch));
    }

    private void ReadDirectorySettings()
    {
        Reads("Options", CoreChecks.Options, (settings, line) => (settings.Options, settings.OptionsLine) = (settings.Options.After(line.Arguments), line));
        Reads("AllowOverride", CoreChecks.AllowOverride, (settings, rules) => settings.AllowOverride = rules);
        Stores("AllowOverrideList", (settings, line) => settings.AllowOverrideList = new([.. line.Arguments.Where(name => !name.Is("None"))], line.Directive));
        Stores("ForceType", (settings, line) => settings.ForcedType = new(line[0].Lower(), line.Directive));
        Reads("SetHandler", line => line.TemplateSetting(0), (settings, name) => settings.Handler = name);
        Stores("SetOutputFilter", (settings, line) => settings.OutputFilters = new(line[0], line.Directive));
        Stores("AddDefaultCharset", (settings, line) => settings.DefaultCharset = CharsetOf(line[0]));
        Reads("ErrorDocument", ErrorDocument.Parse, (settings, document) => settings.ErrorDocuments.Add(document));
        Reads("AcceptPathInfo", line => line.Keyword<PathInfoRule>(), (settings, rule) => settings.PathInfo = rule);
        Reads("AllowEncodedSlashes", line => line.Keyword<EncodedSlashes>(), (settings, rule) => settings.EncodedSlashes = rule);
        Reads("UseCanonicalName", line => line.Keyword<CanonicalName>(), (settings, rule) => settings.CanonicalName = rule);
        Stores("UseCanonicalPhysicalPort", (settings, line) => settings.UsesPhysicalPort = line.IsOn);
        Reads("HostnameLookups", line => line.Keyword<HostnameLookups>(), (settings, rule) => settings.HostnameLookups = rule);
        Stores("LimitRequestBody", (settings, line) => settings.BodyLimit = line.Directive);
    }

    private void ReadServerSettings()
    {
        Stores("DocumentRoot", (settings, line) => settings.DocumentRoot = line.FileSetting(0));
        Stores("ServerPath", (settings, line) => settings.ServerPath = line.Bytes(0));
        Stores("ServerAdmin", (settings, line) => settings.ServerAdmin = line.Bytes(0));
        Stores("AccessFileName", (settings, line) => settings.AccessFileNames = [.. line.Arguments.Select(ByteString.Of)]);
        Stores("MergeSlashes", (settings, line) => settings.MergesSlashes = line.IsOn);
        Stores("StrictHostCheck", (settings, line) => settings.ChecksHost = new(line.IsOn, line.Directive));
        Stores("LimitRequestLine LimitRequestFieldSize LimitRequestFields", (settings, line) =>
            settings.Limits.Add(new(Numbers.Leading(line[0]), line.Directive)));
        Stores("Protocols", (settings, line) =>
            settings.Protocols = new([.. settings.Protocols?.Value ?? [], .. line.Arguments], line.Directive));
        Stores("HttpProtocolOptions", (settings, line) => settings.ProtocolOptions.Add(line.Directive));
        Reads("TraceEnable", line => line.Keyword<TraceRule>(), (settings, rule) => settings.Trace = rule);
        Stores("LimitInternalRecursion", (settings, line) =>
        {
            settings.MaxRedirects = Numbers.Leading(line[0]);
            settings.MaxSubrequests = Numbers.Leading(line[^1]);
        });
    }

    private static string CharsetOf(string word) => word.Lower() switch
    {
        "off" => "",
        "on" => "iso-8859-1",
        _ => word,
    };
}

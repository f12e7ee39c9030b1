using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Indexing;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Core;

internal enum PathInfoRule
{
    On,
    Off,
    Default,
}

internal enum EncodedSlashes
{
    Off,
    On,
    NoDecode,
}

internal enum CanonicalName
{
    Off,
    On,
    Dns,
}

internal enum HostnameLookups
{
    Off,
    On,
    Double,
}

internal enum TraceRule
{
    On,
    Off,
    Extended,
}

/// <summary>The core's settings. Null means that nothing sets the value.</summary>
internal sealed class CoreSettings
{
    public const int UsualMaxRecursion = 10;

    /// <summary>Of one server; not merged.</summary>
    public List<SectionPattern> Directories => field ??= [];

    /// <summary>Of one server; not merged.</summary>
    public RuleList<SectionPattern> Locations => field ??= [];

    public List<SectionPattern> Files { get; private init; } = [];

    public List<IfSection> Branches { get; private init; } = [];

    /// <summary>In merge order, so the last for a status counts.</summary>
    public List<ErrorDocument> ErrorDocuments { get; private init; } = [];

    /// <summary>For <see cref="RequestLimits"/>.</summary>
    public List<Setting<int>> Limits { get; private init; } = [];

    /// <summary>The <c>HttpProtocolOptions</c> lines.</summary>
    public List<Directive> ProtocolOptions { get; private init; } = [];

    public DirectoryTable DirectoryTable => field ??= new DirectoryTable(Directories);

    public OptionsState Options { get; set; }

    /// <summary>The last <c>Options</c>.</summary>
    public Directive? OptionsLine { get; set; }

    public Setting<OverrideRules>? AllowOverride { get; set; }

    public Setting<IReadOnlyList<string>>? AllowOverrideList { get; set; }

    public Setting<string>? ForcedType { get; set; }

    public Setting<StringExpression>? Handler { get; set; }

    public Setting<string>? OutputFilters { get; set; }

    /// <summary>Empty where it is switched off.</summary>
    public string? DefaultCharset { get; set; }

    public PathInfoRule? PathInfo { get; set; }

    public EncodedSlashes EncodedSlashes { get; set; }

    public CanonicalName? CanonicalName { get; set; }

    public bool? UsesPhysicalPort { get; set; }

    public HostnameLookups? HostnameLookups { get; set; }

    public Directive? BodyLimit { get; set; }

    public Setting<string[]>? Protocols { get; set; }

    public Setting<ByteString>? DocumentRoot { get; set; }

    public ByteString? ServerPath { get; set; }

    public ByteString? ServerAdmin { get; set; }

    public IReadOnlyList<ByteString>? AccessFileNames { get; set; }

    public bool? MergesSlashes { get; set; }

    public Setting<bool>? ChecksHost { get; set; }

    public TraceRule? Trace { get; set; }

    public int? MaxRedirects { get; set; }

    public int? MaxSubrequests { get; set; }

    public CoreSettings With(CoreSettings inner) => new()
    {
        Files = Lists.Join(Files, inner.Files),
        Branches = Lists.Join(Branches, inner.Branches),
        ErrorDocuments = Lists.Join(ErrorDocuments, inner.ErrorDocuments),
        Limits = Lists.Join(Limits, inner.Limits),
        ProtocolOptions = Lists.Join(ProtocolOptions, inner.ProtocolOptions),
        Options = Options.Merge(inner.Options),
        OptionsLine = inner.OptionsLine ?? OptionsLine,
        AllowOverride = inner.AllowOverride ?? AllowOverride,
        AllowOverrideList = inner.AllowOverrideList ?? AllowOverrideList,
        ForcedType = inner.ForcedType ?? ForcedType,
        Handler = inner.Handler ?? Handler,
        OutputFilters = inner.OutputFilters ?? OutputFilters,
        DefaultCharset = inner.DefaultCharset ?? DefaultCharset,
        PathInfo = inner.PathInfo ?? PathInfo,
        CanonicalName = inner.CanonicalName ?? CanonicalName,
        UsesPhysicalPort = inner.UsesPhysicalPort ?? UsesPhysicalPort,
        HostnameLookups = inner.HostnameLookups ?? HostnameLookups,
        BodyLimit = inner.BodyLimit ?? BodyLimit,
        Protocols = inner.Protocols ?? Protocols,
        DocumentRoot = inner.DocumentRoot ?? DocumentRoot,
        ServerAdmin = inner.ServerAdmin ?? ServerAdmin,
        AccessFileNames = inner.AccessFileNames ?? AccessFileNames,
        MergesSlashes = inner.MergesSlashes ?? MergesSlashes,
        ChecksHost = inner.ChecksHost ?? ChecksHost,
        Trace = inner.Trace ?? Trace,
        MaxRedirects = inner.MaxRedirects ?? MaxRedirects,
        MaxSubrequests = inner.MaxSubrequests ?? MaxSubrequests,

        // httpd inherits neither, so any section or host with a directive of the core switches encoded slashes off again.
        EncodedSlashes = inner.EncodedSlashes,
        ServerPath = inner.ServerPath,
    };
}

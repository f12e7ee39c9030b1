using System.Globalization;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Expires;

internal sealed class ExpiresSettings
{
    public bool? IsActive { get; set; }

    /// <summary>The last for a type counts.</summary>
    public List<Lifetime> Lifetimes { get; init; } = [];

    /// <summary>Whether types such as <c>image/*</c> are looked at. httpd does not inherit this.</summary>
    public bool HasWildcards { get; set; }

    public Lifetime? Of(string type) => Lifetimes.FindLast(lifetime => lifetime.Type == type);
}

/// <summary>mod_expires. It also acts on httpd's own redirects, but not on errors.</summary>
internal sealed class ExpiresModule : Module<ExpiresSettings>
{
    private static readonly VersionChange OnErrors = new(10, "adds Expires to an application's error too");

    private ExpiresModule()
        : base("expires")
    {
        Stores("ExpiresActive", (settings, line) => settings.IsActive = line.IsOn);
        Reads("ExpiresDefault ExpiresByType", Lifetime.Parse, (settings, lifetime) =>
        {
            settings.Lifetimes.Add(lifetime);
            settings.HasWildcards |= lifetime.Type.EndsWith("/*", StringComparison.Ordinal);
        });
        On(Phase.Output, Hook.First, AddHeaders);
        On(Phase.ErrorOutput, Hook.First, AddHeaders);
    }

    public static ExpiresModule Instance { get; } = new();

    protected override ExpiresSettings Merge(ExpiresSettings outer, ExpiresSettings inner) => new()
    {
        IsActive = inner.IsActive ?? outer.IsActive,
        Lifetimes = Lists.Join(outer.Lifetimes, inner.Lifetimes),
        HasWildcards = inner.HasWildcards,
    };

    private static int AddHeaders(Request request, ExpiresSettings settings)
    {
        if (settings.IsActive != true || (Status.IsError(request.Status) && !IsAddedToErrors(request))
            || (request.AlwaysHeaders["Expires"] ?? request.ResponseHeaders["Expires"]) is not null)
        {
            return Status.Declined;
        }

        string? type = request.KnownContentType() is { } whole ? MimeNotes.Plain(whole).Lower() : null;
        Lifetime? lifetime = type is null ? null : settings.Of(type);
        lifetime ??= type is not null && settings.HasWildcards ? settings.Of(type.Cut('/').Before + "/*") : null;
        lifetime ??= settings.Of("");
        if (lifetime is null || StartOf(request, lifetime) is not { } start)
        {
            return Status.Declined;
        }

        DateTimeOffset now = request.Exchange.Time;
        TimeSpan left = TimeSpan.FromTicks(Math.Max(0, (start - now + TimeSpan.FromSeconds(lifetime.Seconds)).Ticks));
        string maxAge = "max-age=" + Numbers.Text((long)left.TotalSeconds);
        request.ResponseHeaders.Append("Cache-Control", maxAge);
        request.ResponseHeaders.Set("Expires", (now + left).ToString("R", CultureInfo.InvariantCulture));
        request.Applied(lifetime.Source, "adds {0}", maxAge);
        return Status.Declined;
    }

    // Even an older httpd spares an error that it has found itself.
    private static bool IsAddedToErrors(Request request) =>
        request is { IsHandedOver: true, Previous: null or { Status: Status.Ok }, Phase: Phase.Output } && request.IsBefore(OnErrors);

    private static DateTimeOffset? StartOf(Request request, Lifetime lifetime)
    {
        if (!lifetime.IsFromModification)
        {
            return request.Exchange.Time;
        }

        if (request.File.Kind != FileKind.Missing && request.File.Entry is null)
        {
            const string Reason = "It counts from the date of a file that is not on this machine.";
            request.Doubt(
                lifetime.Source,
                UndecidedCodes.Disk,
                Reason,
                "Expires and Cache-Control, which count from the file's date, can be left out");
        }

        return request.File.Exists ? request.Exchange.Files.Modified(request.File) : null;
    }
}

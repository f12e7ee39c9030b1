using System.Net;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Clues;

/// <summary>One small change to a <see cref="Probe"/>, such as another method or one more header. Equal tweaks do the same.</summary>
internal abstract record Tweak
{
    /// <summary>The word that stands wherever a pattern takes any text.</summary>
    public const string Filler = "page";

    /// <summary>Stands, in a header's value, for the name that the request is sent to.</summary>
    public const string OwnHost = "own-host.invalid";

    /// <summary>Whether it leaves nothing of the probe's path.</summary>
    public virtual bool ReplacesPath => false;

    /// <summary>The single tweaks that it is made of.</summary>
    public virtual IEnumerable<Tweak> Steps() => [this];

    public abstract Probe Apply(Probe probe);

    public Tweak Then(Tweak next) => new Both(this, next);

    internal sealed record Both(Tweak First, Tweak Second) : Tweak
    {
        public override Probe Apply(Probe probe) => Second.Apply(First.Apply(probe));

        public override IEnumerable<Tweak> Steps() => First.Steps().Concat(Second.Steps());
    }

    /// <summary>Sets the path, which is escaped.</summary>
    internal sealed record Path(ByteString Value) : Tweak
    {
        public override bool ReplacesPath => true;

        /// <summary>From a path that is not escaped, and may lack its first slash.</summary>
        public static Path Of(ByteString bytes) => new(Urls.Escape(bytes.StartsWith('/') ? bytes : "/" + bytes));

        public override Probe Apply(Probe probe) => probe with { EscapedPath = Value };
    }

    /// <summary>Moves the path into a folder, which ends in a slash.</summary>
    internal sealed record Under(ByteString Folder) : Tweak
    {
        public override Probe Apply(Probe probe) =>
            probe.EscapedPath.Begins(Folder) ? probe : probe with { EscapedPath = Folder + probe.EscapedPath[1..] };
    }

    /// <summary>Sets the path's file name, or adds one where it seems to be a folder's.</summary>
    internal sealed record FileName(ByteString Name) : Tweak
    {
        public override Probe Apply(Probe probe)
        {
            ByteString folder = Urls.FolderOf(probe.EscapedPath);
            ByteString last = probe.EscapedPath[folder.Length..];
            bool isFile = last.ToString() is "" or Filler || last.Contains('.');
            return probe with { EscapedPath = isFile ? folder + Name : $"{probe.EscapedPath}/{Name}" };
        }
    }

    internal sealed record Suffix(ByteString Text) : Tweak
    {
        public override Probe Apply(Probe probe)
        {
            bool doublesSlash = probe.EscapedPath.EndsWith('/') && Text.StartsWith('/');
            return probe with { EscapedPath = probe.EscapedPath + (doublesSlash ? Text[1..] : Text) };
        }
    }

    /// <summary>Puts other text where a pattern took the filler.</summary>
    internal sealed record Fill(ByteString Text) : Tweak
    {
        /// <summary>From a map's key, which is not escaped and may be a path.</summary>
        public static Fill Of(ByteString key) => new(Urls.Escape(key.TrimStart('/')));

        public override Probe Apply(Probe probe) =>
            probe with { EscapedPath = probe.EscapedPath.Replace(Filler, Text), Query = probe.Query?.Replace(Filler, Text) };
    }

    /// <summary>Makes one path of another.</summary>
    internal sealed record Respell(Func<ByteString, ByteString> Change) : Tweak
    {
        public override Probe Apply(Probe probe) => probe with { EscapedPath = Change(probe.EscapedPath) };
    }

    internal sealed record Query(ByteString? Value) : Tweak
    {
        public override Probe Apply(Probe probe) => probe with { Query = Value };
    }

    /// <summary>Adds to the query, since two conditions may each want a parameter.</summary>
    internal sealed record Parameter(string Value) : Tweak
    {
        public override Probe Apply(Probe probe) => probe.Query switch
        {
            null => probe with { Query = Value },
            var query when query.Contains(Value) => probe,
            var query => probe with { Query = $"{query}&{Value}" },
        };
    }

    internal sealed record Header(string Name, ByteString? Value) : Tweak
    {
        public override Probe Apply(Probe probe) => probe.WithHeader(Name, Value?.Replace(OwnHost, probe.Origin.Name));
    }

    internal sealed record Method(string Value) : Tweak
    {
        public override Probe Apply(Probe probe) => probe with { Method = Value };
    }

    internal sealed record Client(IPAddress? Value) : Tweak
    {
        public override Probe Apply(Probe probe) => probe with { Client = Value };
    }

    internal sealed record User(string Value) : Tweak
    {
        public override Probe Apply(Probe probe) => probe with { User = Value };
    }

    /// <summary>Has the back end answer with a status and at most one header.</summary>
    internal sealed record Reply(int Status, string? Name = null, string Value = "") : Tweak
    {
        public override Probe Apply(Probe probe) => probe with { Reply = this };

        public SimulatedReply? ToReply() => Name is not null && !(HeaderSyntax.IsToken(Name) && HeaderSyntax.IsValue(Value))
            ? null
            : new SimulatedReply { Status = Status, Headers = Name is null ? [] : [new(Name, Value)], IsMadeUp = true };
    }

    /// <summary>Sets the name, and what follows it in the <c>Host</c> header: null for the URL's own port.</summary>
    internal sealed record Host(string Name, string? Port = null) : Tweak
    {
        // A URL's address would be taken for the one at which the request arrives.
        public override Probe Apply(Probe probe) => char.IsAsciiDigit(Name[Name.LastIndexOf('.') + 1])
            ? probe.WithHeader("Host", Name + Port)
            : probe with { Origin = probe.Origin with { Name = Name }, HostSuffix = Port };
    }

    /// <summary>Leaves the port out of the <c>Host</c> header, as a front proxy does.</summary>
    internal sealed record HostWithoutPort : Tweak
    {
        public override Probe Apply(Probe probe) => probe with { HostSuffix = "" };
    }

    internal sealed record Destination(Origin Origin) : Tweak
    {
        public override Probe Apply(Probe probe) => probe with { Origin = Origin };
    }
}

using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Requests;

// The requests that httpd makes of itself: subrequests, which only ask what would happen, and internal redirects.
internal sealed partial class Request
{
    private const int SubrequestWork = 2_000;

    /// <summary>Whether a further subrequest could lead anywhere. One for the parent's own URL would recur for ever.</summary>
    public bool MayLookAhead => Parent is null || Parent.Path != Path;

    /// <summary>False for a subrequest that starts from a file, and so has no URL to translate.</summary>
    public bool IsTranslated { get; private set; } = true;

    public bool HasUrl { get; private set; } = true;

    /// <summary>Whether it has taken a subrequest's result for its own.</summary>
    public bool HasBecomeAnother { get; private set; }

    /// <summary>Asks what would become of a URL path, which may be relative to this request's and have a query.</summary>
    public Request LookUpUrl(Directive? source, ByteString target)
    {
        if (!target.StartsWith('/'))
        {
            ByteString folder = Urls.Escape(Urls.FolderOf(Path));
            target = (folder == "" ? "/" : folder) + target;
        }

        return Prepared(source, NewSubrequest(target), target);
    }

    /// <summary>Asks what would become of a file, which may be relative to this request's.</summary>
    public Request LookUpFile(Directive? source, ByteString file)
    {
        ByteString folder = Urls.FolderOf(FileName ?? "");
        ByteString full = UnknownVariables.Start(folder) && UnknownVariables.Start(file) ? file : ConfigPath.Resolve(folder == "" ? "/" : folder, file);

        // Only a file beside this request's has a URL.
        bool isBeside = Urls.FolderOf(full) == folder && full != folder && Path != "";
        Request lookup = NewSubrequest(isBeside ? Urls.FolderOf(Path) + full[folder.Length..] : ConfigPath.Resolve("/", "/" + file));
        lookup.HasUrl = isBeside;
        return LookUpMapped(source, lookup, full, null);
    }

    /// <summary>Asks what would become of a file of this request's folder, with this request's path info and query.</summary>
    public Request LookUpSibling(Directive? source, ByteString name)
    {
        ByteString pathInfo = PathInfo ?? "";
        ByteString own = Path.EndsWith(pathInfo) ? Path[..^pathInfo.Length] : Path;
        ByteString target = Urls.Escape(Urls.FolderOf(own) + name + pathInfo);
        Request lookup = NewSubrequest(Urls.WithQuery(target, Query is [] ? null : Query));
        return LookUpMapped(source, lookup, Urls.FolderOf(FileName!) + name, PathInfo);
    }

    /// <summary>Takes a subrequest's result for this request's own, as for an index file.</summary>
    public void Become(Request other)
    {
        (Path, Query, FileName, PathInfo, File) = (other.Path, other.Query, other.FileName, other.PathInfo, other.File);
        (Handler, IsProxied, Settings, SiteFolder) = (other.Handler, other.IsProxied, other.Settings, other.SiteFolder);
        (ContentType, ContentEncoding, Languages) = (other.ContentType, other.ContentEncoding, other.Languages);
        SettingsIdentity = other.SettingsIdentity;
        (Filters, HasBecomeAnother, WalkedFile) = (other.Filters, true, other.WalkedFile);
        MappedBy = other.MappedBy ?? MappedBy;
        Notes.PrependAll(other.Notes);
        ResponseHeaders.PrependAll(other.ResponseHeaders);
        AlwaysHeaders.PrependAll(other.AlwaysHeaders);
        Environment.PrependAll(other.Environment);
    }

    /// <summary>Takes the headers of a subrequest whose redirect or refusal becomes this request's answer.</summary>
    public void TakeHeadersOf(Request other)
    {
        ResponseHeaders.AddAll(other.ResponseHeaders);
        AlwaysHeaders.AddAll(other.AlwaysHeaders);
        MappedBy = other.MappedBy;
    }

    /// <summary>The request that follows this one after an internal redirect. Each variable gains <c>REDIRECT_</c>.</summary>
    public Request RedirectedTo(ByteString target)
    {
        Request next = new(Exchange, Server, Method, target, RequestHeaders, Client)
        {
            Previous = this,
            Round = Round + 1,
            Status = Status,
            ContentType = PassesOnType ? ContentType : null,
            HasInheritedType = PassesOnType,
            AlwaysHeaders = AlwaysHeaders,
        };
        foreach (Table.Entry entry in Environment.Entries)
        {
            next.Environment.Set("REDIRECT_" + entry.Name, entry.Value, entry.Doubt);
        }

        next.Environment.Set("REDIRECT_STATUS", Numbers.Text(Status));
        if (Values.Status.IsRedirect(Status) && ResponseHeaders["Location"] is { } location)
        {
            next.ResponseHeaders.Set("Location", location);
        }

        if (Notes["redirect-keeps-vary"] is not null && ResponseHeaders["Vary"] is { } vary)
        {
            next.ResponseHeaders.Set("Vary", vary);
        }

        return next;
    }

    private Request NewSubrequest(ByteString target) => new(Exchange, Server, "GET", target, RequestHeaders.Copy(), Client)
    {
        Parent = this,
        Round = Round,
        Depth = Depth + 1,
        Environment = Environment.Copy(),
    };

    private Request LookUpMapped(Directive? source, Request lookup, ByteString file, ByteString? pathInfo)
    {
        (lookup.FileName, lookup.PathInfo, lookup.SiteFolder) = (file, pathInfo, SiteFolder);
        lookup.IsTranslated = false;
        return Prepared(source, lookup, file);
    }

    private Request Prepared(Directive? source, Request lookup, ByteString what)
    {
        Exchange.Spend(source ?? Server.Section, SubrequestWork);
        Note(source, "looks at {0}", what);
        int status = Exchange.Prepare(lookup);
        if (status != Values.Status.Handled)
        {
            lookup.Status = status;
        }

        return lookup;
    }
}

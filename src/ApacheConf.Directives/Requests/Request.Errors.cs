namespace ApacheConf.Directives.Requests;

// What becomes of a request's headers when httpd answers it with a page of its own.
internal sealed partial class Request
{
    /// <summary>Only the headers of <c>Header always</c> are kept, and the location of a redirect.</summary>
    public void StartErrorPage()
    {
        if (Values.Status.HasNoBody(Status))
        {
            return;
        }

        bool hasLocation = Values.Status.IsRedirect(Status) || Status == Values.Status.Created;
        ByteString? location = hasLocation ? ResponseHeaders["Location"] ?? AlwaysHeaders["Location"] : null;
        (ResponseHeaders, AlwaysHeaders) = (AlwaysHeaders, new Table(Exchange.Doubts));
        if (location is not (null or []))
        {
            ResponseHeaders.Set("Location", location);
        }

        (ContentType, ContentEncoding, Languages) = ("text/html; charset=iso-8859-1", null, []);
        Notes.Clear();
    }

    public void DropHeaders()
    {
        ResponseHeaders.Clear();
        AlwaysHeaders.Clear();
        (ContentType, ContentEncoding, Languages) = (null, null, []);
    }
}

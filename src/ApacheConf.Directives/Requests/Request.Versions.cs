using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Requests;

// Where an older httpd answers otherwise. Ask only where the change matters to this request, since the trace says so.
internal sealed partial class Request
{
    /// <summary>Whether the server is older than a change. The caller then does what that version does.</summary>
    public bool IsBefore(VersionChange change)
    {
        bool isOlder = change.IsMissingIn(Exchange.Facts);
        if (isOlder && Exchange.Detail >= TraceDetail.Tried && !Exchange.MissingChanges.Contains(change))
        {
            Exchange.MissingChanges.Add(change);
            Note(null, "{0}", change.Describe(Exchange.Facts));
        }

        return isOlder;
    }

    /// <summary><see cref="Urls.Escape"/>, as the server's version does it.</summary>
    public ByteString Escape(ByteString path) =>
        path.Contains(';') && IsBefore(VersionChange.Semicolons) ? Urls.Escape(path).Replace(";", "%3b") : Urls.Escape(path);

    /// <summary>For a change whose earlier behaviour is not simulated: on an older server, the answer is undecided.</summary>
    public void DoubtBefore(VersionChange change, Directive? source, string? assumption = null)
    {
        if (change.IsMissingIn(Exchange.Facts))
        {
            Doubt(source, UndecidedCodes.Version, $"{change.Describe(Exchange.Facts)}. That is not simulated.", assumption);
        }
    }
}

using System.Net;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Expressions;

/// <summary>
/// The request and the machine, as an expression sees them.
/// Any member may throw <see cref="UndecidedException"/>.
/// </summary>
internal abstract class ExpressionContext
{
    /// <summary>
    /// The source of $0 to $9. A pattern with groups replaces it, with null where it does not match.
    /// An evaluation starts with what it finds here.
    /// </summary>
    public PcreMatch? Backreferences { get; set; }

    public abstract IPAddress ClientAddress { get; }

    /// <summary>Whether the directive reads <see cref="Backreferences"/> afterwards. If not, more is decided.</summary>
    public virtual bool KeepsBackreferences => true;

    /// <summary>Whether the directive lets a condition add to Vary.</summary>
    public virtual bool RecordsVary => true;

    /// <summary>Whether a condition that reads this header names it in Vary.</summary>
    public virtual bool VariesBy(string header) => !header.Equals("Host", StringComparison.OrdinalIgnoreCase);

    /// <summary>A variable of the core or of mod_ssl, other than those that stand for a header.</summary>
    public abstract ByteString Variable(string upperCaseName);

    /// <summary>
    /// The header's value, or an empty string. Each header is read without <paramref name="vary"/>, and asked for
    /// again with it once a condition has its answer: httpd adds nothing to Vary for a string or a failure.
    /// </summary>
    public abstract ByteString RequestHeader(string name, bool vary);

    /// <summary>From the usual table, else from that of <c>Header always</c>.</summary>
    public abstract ByteString ResponseHeader(string name);

    public abstract ByteString? Environment(string name);

    public abstract ByteString? Note(string name);

    public abstract ByteString? ProcessEnvironment(string name);

    /// <summary>The function <c>ssl()</c>.</summary>
    public abstract ByteString Ssl(string name);

    /// <summary>The tests -d, -e, -f, -s, -L, -h and -x.</summary>
    public abstract bool TestFile(char test, ByteString path);

    /// <summary>The tests -U, -A and -F.</summary>
    public abstract bool TestSubrequest(char test, ByteString target);

    /// <summary>Null where the file cannot be read.</summary>
    public abstract ByteString? ReadFile(ByteString path);

    /// <summary>0 for anything but a regular file.</summary>
    public abstract long FileSize(ByteString path);

    /// <summary>For <c>filemod()</c>, which httpd 2.4 does not have.</summary>
    public abstract long FileModified(ByteString path);
}

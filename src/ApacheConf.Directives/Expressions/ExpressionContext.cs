using System.Net;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Expressions;

/// <summary>
/// The request and the machine, as an expression sees them. All strings are byte strings.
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

    /// <summary>A variable of the core or of mod_ssl, other than those that stand for a header.</summary>
    public abstract string Variable(string upperCaseName);

    /// <summary>
    /// The header's value, or an empty string. Each header is read without <paramref name="vary"/>, and asked for
    /// again with it once a condition has its answer: httpd adds nothing to Vary for a string, a failure or Host.
    /// </summary>
    public abstract string RequestHeader(string name, bool vary);

    /// <summary>From the usual table, else from that of <c>Header always</c>.</summary>
    public abstract string ResponseHeader(string name);

    public abstract string? Environment(string name);

    public abstract string? Note(string name);

    public abstract string? ProcessEnvironment(string name);

    /// <summary>The function <c>ssl()</c>.</summary>
    public abstract string Ssl(string name);

    /// <summary>The tests -d, -e, -f, -s, -L, -h and -x.</summary>
    public abstract bool TestFile(char test, string path);

    /// <summary>The tests -U, -A and -F.</summary>
    public abstract bool TestSubrequest(char test, string target);

    /// <summary>Null where the file cannot be read.</summary>
    public abstract string? ReadFile(string path);

    /// <summary>0 for anything but a regular file.</summary>
    public abstract long FileSize(string path);

    /// <summary>For <c>filemod()</c>, which httpd 2.4 does not have.</summary>
    public abstract long FileModified(string path);
}

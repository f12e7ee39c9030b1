using System.Text;
using ApacheConf;

namespace Microsoft.Extensions.Configuration;

/// <summary>What a second use of a directive in one block does.</summary>
public enum DuplicateDirectives
{
    /// <summary>It replaces the first, so a file can override what it included.</summary>
    Last,

    /// <summary>Its values are appended to those of the first.</summary>
    Combine,

    /// <summary>It is an error.</summary>
    Error,
}

/// <summary>How an Apache-style file becomes settings. All names compare without case.</summary>
public sealed class ApacheConfOptions
{
    /// <summary>
    /// Whether a block answers with the directives around it, unless it sets them. They are not among its children.
    /// The default is true.
    /// </summary>
    public bool Inherit { get; set; } = true;

    /// <summary>What a second use of a directive in one block does. By default it wins.</summary>
    public DuplicateDirectives Duplicates { get; set; }

    /// <summary>Directives whose first argument is a key: <c>AddHandler cgi .a .b</c> gives <c>AddHandler:cgi:0</c> and <c>AddHandler:cgi:1</c>.</summary>
    public IList<string> KeyedDirectives { get; set; } = [];

    /// <summary>Whether yes, on and true become <c>true</c>, and no, off and false become <c>false</c>, so that they bind to <see cref="bool"/>.</summary>
    public bool NormalizeBooleans { get; set; }

    /// <summary>Whether <c>$Name</c> and <c>${Name}</c> stand for an earlier directive's first value, and <c>\$</c> for a dollar sign.</summary>
    public bool ExpandVariables { get; set; }

    /// <summary>The only directives that may be used, besides the include directives. Null allows any.</summary>
    public IList<string>? ValidDirectives { get; set; }

    /// <summary>The only blocks that may be used. Null allows any.</summary>
    public IList<string>? ValidBlocks { get; set; }

    /// <summary>
    /// The directives that include files; empty for none. One whose name ends in <c>Optional</c> may match nothing.
    /// The default is <c>Include</c> and <c>IncludeOptional</c>.
    /// </summary>
    public IList<string> IncludeDirectives { get; set; } = ["Include", "IncludeOptional"];

    /// <summary>A directive that names the folder for the relative includes after it. Without one, that is the main file's folder.</summary>
    public string? RootDirective { get; set; }

    /// <summary>Whether <c>SetEnv</c> and <c>UnsetEnv</c> also change this process's environment, once the whole file has been read without error.</summary>
    public bool ApplyEnvironment { get; set; }

    /// <summary>The code page of files that are not UTF-8 and have no byte-order mark. The default is Windows-1252.</summary>
    public Encoding? Encoding { get; set; }

    /// <summary>Bounds on the size of the input. <see cref="LoadLimits.MaxDirectives"/> also bounds the number of settings.</summary>
    public LoadLimits Limits { get; set; } = new();
}

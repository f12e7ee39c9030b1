using ApacheConf.Patterns;

namespace ApacheConf.Directives.Expressions;

/// <summary>What an expression's meaning depends on, apart from its text.</summary>
/// <param name="HasModule">Whether a module, named as in "ssl", is loaded.</param>
/// <param name="RegexTimeout">How long one match may take.</param>
internal sealed record ExpressionOptions(Func<string, bool> HasModule, TimeSpan RegexTimeout)
{
    /// <summary>The functions and tests that read the disk are refused.</summary>
    public bool Restricted { get; init; }

    /// <summary>
    /// The expression stands in an .htaccess file, where <c>file()</c> and <c>filesize()</c> are refused.
    /// </summary>
    public bool InHtaccess { get; init; }

    /// <summary>An unknown name is no fault, since a module may define it. Its value is undecided.</summary>
    public bool MayHaveOtherModules { get; init; }

    public PcreDefaults RegexDefaults { get; init; } = PcreDefaults.Httpd;
}

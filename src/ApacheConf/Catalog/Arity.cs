namespace ApacheConf;

/// <summary>
/// How many arguments a directive takes. Each value names the constant of httpd's that it stands for.
/// </summary>
public enum Arity
{
    /// <summary>The directive reads its line itself (<c>RAW_ARGS</c>).</summary>
    Raw,

    /// <summary>Any number (<c>TAKE_ARGV</c>).</summary>
    Any,

    /// <summary>None (<c>NO_ARGS</c>).</summary>
    None,

    /// <summary><c>On</c> or <c>Off</c> (<c>FLAG</c>).</summary>
    Flag,

    /// <summary>Exactly one (<c>TAKE1</c>).</summary>
    One,

    /// <summary>Exactly two (<c>TAKE2</c>).</summary>
    Two,

    /// <summary>Exactly three (<c>TAKE3</c>).</summary>
    Three,

    /// <summary>One or two (<c>TAKE12</c>).</summary>
    OneOrTwo,

    /// <summary>Two or three (<c>TAKE23</c>).</summary>
    TwoOrThree,

    /// <summary>One or three, but not two (<c>TAKE13</c>).</summary>
    OneOrThree,

    /// <summary>One, two or three (<c>TAKE123</c>).</summary>
    OneToThree,

    /// <summary>At least one (<c>ITERATE</c>).</summary>
    OneOrMore,

    /// <summary>At least two (<c>ITERATE2</c>).</summary>
    TwoOrMore,
}

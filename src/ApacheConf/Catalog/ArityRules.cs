namespace ApacheConf.Catalog;

/// <summary>httpd's counting of arguments, in which a required argument that is empty counts as missing.</summary>
internal static class ArityRules
{
    public static bool Accepts(this Arity arity, IReadOnlyList<string> arguments) => arity switch
    {
        Arity.None => arguments.Count == 0,

        // httpd does not look past a flag's first word.
        Arity.Flag => arguments is [var first, ..]
            && (first.Equals("on", StringComparison.OrdinalIgnoreCase)
                || first.Equals("off", StringComparison.OrdinalIgnoreCase)),
        Arity.One => arguments is [not ""],
        Arity.Two => arguments is [not "", not ""],
        Arity.Three => arguments is [not "", not "", not ""],
        Arity.OneOrTwo => arguments is [not "", ..] and { Count: <= 2 },
        Arity.TwoOrThree => arguments is [not "", not "", ..] and { Count: <= 3 },
        Arity.OneOrThree => arguments is [not ""] or [not "", ""] or [not "", _, _],
        Arity.OneToThree => arguments is [not "", ..] and { Count: <= 3 },
        Arity.OneOrMore => arguments is [not "", ..],
        Arity.TwoOrMore => arguments is [not "", _, ..],
        _ => true,
    };

    public static string Describe(this Arity arity) => arity switch
    {
        Arity.None => "no arguments",
        Arity.Flag => "On or Off",
        Arity.One => "one argument",
        Arity.Two => "two arguments",
        Arity.Three => "three arguments",
        Arity.OneOrTwo => "one or two arguments",
        Arity.TwoOrThree => "two or three arguments",
        Arity.OneOrThree => "one or three arguments",
        Arity.OneToThree => "one to three arguments",
        Arity.TwoOrMore => "at least two arguments",
        _ => "at least one argument",
    };
}

using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Testing;

/// <summary>An answer as a test spells it.</summary>
internal readonly record struct Outcome(int Status, string? Target)
{
    public string StatusText => Numbers.Text(Status);

    public static bool IsRedirect(int status) => Values.Status.IsRedirect(status) && status != Values.Status.NotModified;

    public override string ToString() => Target is null ? StatusText : $"{StatusText} {Target}";
}

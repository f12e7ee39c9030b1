using System.Globalization;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives;

/// <summary>The directives of Apache2::POST200 0.05.</summary>
internal static class Post200Directives
{
    public static IReadOnlyList<CustomDirective> All { get; } =
    [
        Define(nameof(Post200Settings.Storage), Arity.OneToThree, "dsn [user [password]]"),
        Define(nameof(Post200Settings.Table), Arity.Three, "table key-column data-column"),
        Define(nameof(Post200Settings.Label), Arity.One, "marker"),
        Define(nameof(Post200Settings.Secret), Arity.OneOrTwo, "secret [vector]"),
        Define(nameof(Post200Settings.IpCheck), Arity.Flag, "On|Off"),
        Define(nameof(Post200Settings.DataBlockSize), Arity.One, "bytes"),
    ];

    public static long? BlockSize(Directive directive) => long.TryParse(directive.Arguments[0], NumberStyles.None, CultureInfo.InvariantCulture, out long size) ? size : null;

    private static CustomDirective Define(string property, Arity arity, string usage) =>
        new(new DirectiveDefinition("Post200" + property, arity) { Modules = ["Apache2::POST200"], Usage = $"Post200{property} {usage}" }, Take, property);

    private static void Take(DirectiveCall call)
    {
        if (call.Data is nameof(Post200Settings.DataBlockSize) && BlockSize(call.Directive) is null && !UnknownVariables.AreIn(call.Arguments[0]))
        {
            call.ReportError("Post200DataBlockSize takes a number of bytes.", 0);
            return;
        }

        call.State<Section>().Lines[(string)call.Data!] = call.Directive;
    }

    /// <summary>The last line of one section for each property.</summary>
    internal sealed class Section
    {
        public Dictionary<string, Directive> Lines { get; } = [];
    }
}

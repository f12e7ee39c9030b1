namespace ApacheConf.Catalog;

/// <summary>One row of outside-modules.tsv or hosting-modules.tsv: a module that is no part of httpd.</summary>
/// <param name="Name">Its short name.</param>
/// <param name="SourceFile">What <c>&lt;IfModule&gt;</c> takes beside the identifier.</param>
/// <param name="Identifier">What <c>LoadModule</c> takes.</param>
/// <param name="Libraries">Its usual files, without their extension. A final <c>*</c> stands for any ending.</param>
/// <param name="GrowingPrefix">How its directives start, if new releases often add some; else empty.</param>
internal sealed record OutsideModule(
    string Name,
    string SourceFile,
    string Identifier,
    string[] Libraries,
    string GrowingPrefix)
{
    public static OutsideModule Parse(string[] row) => new(row[0], row[1], row[2], row[3].Split(','), row[4]);

    public bool IsShippedAs(string stem) => Libraries.Any(library =>
        library.EndsWith('*') ? stem.StartsWith(library[..^1], StringComparison.Ordinal) : stem == library);

    public bool MayHaveGained(string directive) =>
        GrowingPrefix != "" && directive.StartsWith(GrowingPrefix, StringComparison.OrdinalIgnoreCase);
}

using ApacheConf.Directives.Values;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Dir;

// mod_autoindex's settings for the look of a listing.
internal sealed partial class AutoindexModule
{
    private static readonly ValueRule Switch = Signed(
        "FancyIndexing", "FoldersFirst", "HTMLTable", "IconsAreLinks", "IgnoreCase", "IgnoreClient", "ScanHTMLTitles",
        "SuppressColumnSorting", "SuppressDescription", "SuppressHTMLPreamble", "SuppressIcon", "SuppressLastModified",
        "SuppressSize", "SuppressRules", "TrackModified", "VersionSort", "XHTML", "ShowForbidden", "AddAltClass",
        "IconWidth", "IconHeight", "UseOldDateFormat");

    private void DeclareChecks()
    {
        ChecksEach("IndexOptions", OptionFault);
        ChecksFirst("IndexOrderDefault", OneOf("Ascending", "Descending"));
        ChecksAt("IndexOrderDefault", 1, OneOf("Name", "Date", "Size", "Description"));
        ChecksFirst("AddIcon AddIconByType AddIconByEncoding", Unless(IsIcon, "a URL or (text,URL)"));
    }

    private static bool IsIcon(string text) => !text.StartsWith('(') || text.Contains(')');

    private static string? OptionFault(string word)
    {
        if (word.Lower() is "none" or "-namewidth" or "-descriptionwidth")
        {
            return null;
        }

        (string name, string? value) = word.Lower().Cut('=');
        return (name.TrimStart('+'), value) switch
        {
            (_, null) => Switch(word),
            ("iconwidth" or "iconheight" or "type" or "-type" or "charset" or "-charset", _) => null,
            ("namewidth" or "descriptionwidth", ['*', ..]) => null,
            ("namewidth", _) => Either(Number(5), "*")(value),
            ("descriptionwidth", _) => Either(Number(12), "*")(value),
            _ => $"'{Problem.Brief(word)}' is no option with a value",
        };
    }
}

namespace ApacheConf.Directives.Linting.Proving;

/// <summary>Something that kept the rules from seeing all of a configuration.</summary>
/// <param name="Source">Where it is.</param>
/// <param name="Reason">What happened there, and what would help.</param>
/// <param name="LeftOut">A few words that go on from "Left out:".</param>
/// <param name="IsSerious">Whether finding nothing then says too little to pass.</param>
internal sealed record Gap(Directive Source, string Reason, string LeftOut, bool IsSerious = true)
{
    public static Gap OfTemplate(Directive mark) => new(
        mark,
        "This is a Jinja, ERB or Go template. Render it first, and lint the result.",
        "whatever the template makes");

    public static Gap OfUnreadConfiguration(Directive top) =>
        new(top, "Most rules could not run, since the configuration has errors.", "what could not be read, and most rules");

    public static Gap OfAllRequests(Undecided fault) =>
        new(fault.Source, $"Most rules could not run. {fault.Reason}", "every rule that needs a request");

    public static Gap OfRefusedServer(Directive top, IReadOnlyList<Diagnostic> errors, string remark)
    {
        string rest = errors.Count > 1 ? $" A check lists all {errors.Count} errors." : "";
        string reason = $"httpd would not start, because of {errors[0].Location}: {errors[0].Message}{rest}{remark}";
        return new(top, reason, "the lines that httpd refuses");
    }

    public static Gap OfMalformedLine(Undecided fault) => new(fault.Source, fault.Reason, "the lines that httpd refuses");

    public static Gap OfRefusedHtaccess(Directive root, Diagnostic error) => new(
        root,
        $"This file was not linted, since httpd refuses line {error.Location.Line}: {error.Message}",
        "each .htaccess file that httpd refuses");

    public static Gap OfIfModule(Directive section, bool hidesMuch) => new(
        section,
        "This <IfModule> was not linted, since no file here loads modules. Set LoadOptions.AssumeAllModules.",
        "the lines inside <IfModule>",
        hidesMuch);

    public static Gap OfSearch(Directive top, string folder) =>
        new(top, $"A limit ended the search at {folder}. Raise LoadLimits.MaxFiles.", "the folders beyond a limit");

    public static Gap OfAssumption(Undecided doubt) => new(
        doubt.Source, $"Some requests were linted assuming that {doubt.Assumption}.", "what was assumed", IsSerious: false);

    /// <param name="doubt">Why some requests have no answer.</param>
    /// <param name="isMost">Whether most requests have none.</param>
    public static Gap OfRequests(Undecided doubt, bool isMost)
    {
        string reason = $"Some requests could not be tried. {doubt.Reason}";
        return doubt.Code == UndecidedCodes.Limit
            ? new(doubt.Source, reason, "the requests that passed a limit")
            : new(doubt.Source, reason, $"{(isMost ? "most" : "some")} requests, which are undecided", isMost);
    }
}

using ApacheConf.Directives.Comparing.Answers;
using ApacheConf.Directives.Comparing.Changes;
using ApacheConf.Directives.Comparing.Search;
using ApacheConf.Directives.Probing;

namespace ApacheConf.Directives.Comparing;

/// <summary>One comparison, from the changes to the requests.</summary>
internal sealed class ComparisonRun
{
    private readonly Side _old;
    private readonly Side _new;
    private readonly Roots _roots;
    private readonly ComparisonOptions _options;
    private readonly DateTimeOffset _time;
    private readonly CancellationToken _cancellation;

    public ComparisonRun(ApacheConfig old, ApacheConfig @new, ComparisonOptions options, CancellationToken cancellation)
    {
        (_options, _cancellation) = (options, cancellation);
        _time = options.Time ?? DateTimeOffset.Now;
        (_old, _new) = Side.Of(old, @new, options.Site, _time);
        _roots = new Roots(_old.Root, _new.Root);
    }

    public ConfigComparison Run()
    {
        Task<List<Diagnostic>> checking = Task.Run(AddedErrors, _cancellation);
        SectionComparer sections = new(_roots, _cancellation);
        List<HostPair> hosts = new HostComparer(_old.Site.Hosts, _new.Site.Hosts, _roots, sections).Compare();
        List<DirectiveChange> mainChanges = [.. hosts[0].Changes];
        List<DirectiveChange> changes = [.. hosts.SelectMany(host => host.Changes)];
        hosts[0].Changes.Clear();
        HtaccessComparer htaccess = new(_old, _new, _roots, sections);
        htaccess.Compare(hosts);
        changes.AddRange(htaccess.Changes);

        List<Diagnostic> errors = checking.GetAwaiter().GetResult();
        Diagnostic? noRequests = ReasonToTryNoRequest(errors);
        Judge judge = new(_old, _new, _roots, changes, _time, _cancellation);
        Tally tally = new(judge, new RequestCounter(_options.Progress));
        if (noRequests is null)
        {
            if (!_options.SkipsSearch)
            {
                new SearchPlan(_old, _new, hosts, mainChanges).Run(tally);
            }

            tally.TryGiven(_options.Requests);
        }

        List<RequestDifference> results = new Presenter(judge).Present(tally.Ranked);
        IEnumerable<Diagnostic> htaccessErrors = htaccess.Errors.Except(_new.Config.Diagnostics);
        Diagnostic?[] warnings =
            [UnreadCopies.Of(_old, _new), UnreadCopies.Of(_new, _old), CutShort(_old), CutShort(_new), noRequests];
        UnreadChanges unread = new UnreadChanges(_old, _new, _roots).Compare();
        return new ConfigComparison
        {
            Changes = [.. changes, .. unread.Changes],
            Requests = results.FindAll(result => result.Undecided.Count == 0),
            Undecided = results.FindAll(result => result.Undecided.Count > 0),
            Tried = tally.Tried,
            Assumed = judge.Assumed,
            Diagnostics = [.. errors.Concat(htaccessErrors), .. warnings.OfType<Diagnostic>(), .. unread.Warnings, .. _new.Config.OutdatedWarning],
        };
    }

    // One site's file loads no modules, and is simulated with the usual ones.
    private IEnumerable<Diagnostic> ErrorsOf(Side side) => side.Config.Check(_cancellation)
        .Except(side.Config.Diagnostics)
        .Select(found => found.Code == DiagnosticCodes.FailsAtStart ? found.As(DiagnosticSeverity.Error) : found)
        .Where(found => found.IsError && !(found.Code == DiagnosticCodes.ModuleNotLoaded && side.Site.Facts.IsPartial));

    private static Diagnostic? CutShort(Side side) => side.HtaccessFiles.CutShortAt is { } folder
        ? new Diagnostic(ComparisonProblems.SearchCutShort(folder.ToString()), side.Config.Effective.Location)
        : null;

    // The errors that only the new side has. One that both have is often about a module or a variable that only the
    // real server knows.
    private List<Diagnostic> AddedErrors()
    {
        List<Diagnostic> errors = _new.Site.IsLone || _options.SkipsCheck ? [] : [.. ErrorsOf(_new)];
        if (errors.Count > 0)
        {
            HashSet<string> known = [.. ErrorsOf(_old).Select(error => _roots.InText(error.Message))];
            errors.RemoveAll(error => known.Contains(_roots.InText(error.Message)));
        }

        return errors;
    }

    private Diagnostic? ReasonToTryNoRequest(List<Diagnostic> addedErrors)
    {
        if (Array.Find([_new.Site.DoubtOfServer, _old.Site.DoubtOfServer], one => one is { Assumption: null }) is { } fault)
        {
            return new Diagnostic(ComparisonProblems.NotSimulated(fault.Reason), fault.Source.Location);
        }

        SourceLocation top = _new.Config.Effective.Location;
        return addedErrors.Count == 0 ? null : new Diagnostic(ComparisonProblems.DoesNotStart(), top);
    }
}

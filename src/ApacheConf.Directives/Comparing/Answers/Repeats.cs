using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>
/// Finds the differences that tell nothing new. If a new redirect turns "200" into "301" for one page, then "404 into
/// 301" for a page that never existed is a repeat. So is a request that only shows two known differences at once.
/// </summary>
internal sealed class Repeats
{
    private readonly HashSet<string> _places = [];
    private readonly HashSet<(string Place, Difference Part)> _effects = [];

    private Repeats()
    {
    }

    /// <param name="madeUp">The differences that only the search found.</param>
    /// <param name="given">Those of requests that were really asked for, none of which is a repeat.</param>
    public static HashSet<Trial> Among(IEnumerable<Trial> madeUp, IEnumerable<Trial> given)
    {
        Repeats known = new();
        foreach (Trial trial in given)
        {
            known.Add(trial);
        }

        IEnumerable<Trial> plainestFirst = madeUp
            .Where(trial => trial.Places.Length > 0)
            .OrderBy(trial => trial.Request.User is not null)
            .ThenBy(trial => trial.Places.Length)
            .ThenBy(trial => trial.Parts.Count(part => IsDefault(part, trial)))
            .ThenBy(trial => Examples.Oddness(trial.Request));
        HashSet<Trial> repeats = [];
        foreach (Trial trial in plainestFirst)
        {
            if (known.Has(trial))
            {
                repeats.Add(trial);
            }
            else
            {
                known.Add(trial);
            }
        }

        return repeats;
    }

    // Whether any server would answer so where no rule takes the request.
    private static bool IsDefault(Difference part, Trial trial) => (part.Status, IsOld: part.Part == AnswerPart.OldStatus) switch
    {
        (Status.NotFound, IsOld: true) => true,
        (Status.MethodNotAllowed or Status.NotImplemented, _) => trial.Request.Method != "GET",
        (Status.Ok, _) => trial.Request.Method is "OPTIONS" or "TRACE",
        (Status.MovedPermanently, var isOld) => AddsSlash(isOld ? trial.Answers.Old : trial.Answers.New),
        (Status.Forbidden, var isOld) => IsHidden(trial.Request) && !(isOld && trial.Answers.New.Status == Status.Ok),
        _ => false,
    };

    private static bool AddsSlash(SimulatedResponse response) => response.Location == response.Request.Url + "/";

    private static bool IsHidden(SimulatedRequest request) => request.Url.Contains("/.", StringComparison.Ordinal);

    // A port that gains or loses TLS is one difference, whatever the side without TLS answers.
    private static IEnumerable<Difference> NewsIn(Trial trial) => Blame.IsAboutTls(trial.Answers)
        ? trial.Parts.Where(part => part.Status == Status.BadRequest)
        : trial.Parts.Where(part => !IsDefault(part, trial));

    private bool Has(Trial trial) =>
        _places.IsSupersetOf(trial.Places)
        && NewsIn(trial).All(part => trial.Places.Any(place => _effects.Contains((place, part))));

    private void Add(Trial trial)
    {
        _places.UnionWith(trial.Places);
        _effects.UnionWith(trial.Places.SelectMany(place => trial.Parts.Select(part => (place, part))));
    }
}

using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>What the old and the new configuration answer to one request.</summary>
internal sealed record AnswerPair(SimulatedResponse Old, SimulatedResponse New)
{
    public bool IsDecided => Old.Status is not null && New.Status is not null;

    /// <summary>The doubts of either side whose assumptions were taken for true.</summary>
    public IEnumerable<Undecided> Assumed => New.Assumed.Concat(Old.Assumed);

    /// <summary>
    /// Those of <see cref="Assumed"/> that are about a changed line. Equal answers under them do not show that the
    /// change is harmless.
    /// </summary>
    public IReadOnlyList<Undecided> AssumedOfChange { get; init; } = [];

    public IEnumerable<Undecided> Doubts =>
        New.Undecided.Concat(Old.Undecided).Concat(AssumedOfChange).Concat(DoubtsOfHandler(Old, New)).Concat(DoubtsOfHandler(New, Old));

    /// <summary>The changes of httpd that one side's version has and the other's lacks, as far as the request met them.</summary>
    public IEnumerable<string> VersionNotes => NotesOf(Old, New).Concat(NotesOf(New, Old));

    /// <summary>The rewrite rules that fired on either side.</summary>
    public IEnumerable<RewriteRule> FiredRules =>
        Old.Steps.Concat(New.Steps).Where(step => step.Kind == TraceStepKind.Applied).Select(step => step.Source?.Parsed<RewriteRule>()).OfType<RewriteRule>();

    /// <summary>How two decided answers differ. None where a client could not tell them apart.</summary>
    public Difference[] Differences(Roots roots)
    {
        if (Old.Status != New.Status)
        {
            return [new(AnswerPart.OldStatus, Old.Status), new(AnswerPart.NewStatus, New.Status)];
        }

        List<Difference>? parts = null;
        Compare(new(AnswerPart.Location), Old.Location, New.Location, roots.InText);
        Compare(new(AnswerPart.Proxy), Old.Proxy, New.Proxy, roots.InText);
        Compare(new(AnswerPart.Handler), Old.Handler, New.Handler, roots.InText);
        Compare(new(AnswerPart.File), Old.FileName, New.FileName, roots.InPath);
        Compare(new(AnswerPart.ContentType), Old.ContentType, New.ContentType, roots.InText);

        // Only an application sees these.
        if (Old.Handler is not null && New.Handler is not null)
        {
            Compare(new(AnswerPart.PathInfo), Old.PathInfo, New.PathInfo, roots.InText);
            Compare(new(AnswerPart.Query), Old.Query, New.Query, roots.InText);
        }

        // Headers count only where all else is equal, since a different file nearly always has different headers too.
        bool isAlike = parts is null;
        if (isAlike && !Old.Headers.SequenceEqual(New.Headers))
        {
            IEnumerable<string> names = Old.Headers.Concat(New.Headers).Select(header => header.Key.Lower());
            foreach (string name in names.Distinct().Order(StringComparer.Ordinal))
            {
                Compare(Difference.InHeader(name), ValueOf(Old, name), ValueOf(New, name), roots.InText);
            }
        }

        if (isAlike && (Old.Forwarded, New.Forwarded) is ({ } before, { } after) && !before.IsSameAs(after))
        {
            foreach (string name in before.Names.Union(after.Names, StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase))
            {
                Compare(new(AnswerPart.Forwarded, Header: name.Lower()), ValueOf(before, name), ValueOf(after, name), roots.InText);
            }
        }

        return parts?.ToArray() ?? [];

        void Compare(Difference part, string? old, string? @new, Func<string, string> plain)
        {
            if (old != @new && (old is null || @new is null || plain(old) != plain(@new)))
            {
                (parts ??= []).Add(part);
            }
        }
    }

    private static IEnumerable<string> NotesOf(SimulatedResponse older, SimulatedResponse other) =>
        older.MissingChanges.Where(change => !change.IsMissingIn(FactsOf(other))).Select(change => change.Describe(FactsOf(older)));

    private static ServerFacts FactsOf(SimulatedResponse response) => ServerFacts.Of(response.VirtualHost.Section.View.Owner);

    // With an Action, a missing file gives 404. Without it, we say that the handler answers, but if no module has that
    // handler, httpd gives 404 as well. So the difference is only a doubt.
    private static IEnumerable<Undecided> DoubtsOfHandler(SimulatedResponse withAction, SimulatedResponse without) =>
        from step in withAction.Status == Status.NotFound && without.Handler is not null ? withAction.Steps : []
        where step.Kind == TraceStepKind.Applied && step.Source?.Is("Action") == true
        select new Undecided(
            step.Source!,
            UndecidedCodes.Module,
            $"Without this line, the answers differ only if some module answers the handler {without.Handler}.");

    private static string? ValueOf(ForwardedRequest forwarded, string name) =>
        forwarded.Doubts.ContainsKey(name) ? "(not known)" : forwarded.GetHeader(name) ?? forwarded.GetVariable(name);

    // To HTTP, a header that is repeated is one list.
    private static string? ValueOf(SimulatedResponse response, string name)
    {
        string[] values = [.. response.Headers.Where(header => header.Key.Is(name)).Select(header => header.Value)];
        return values.Length == 0 ? null : string.Join(name == "set-cookie" ? "\n" : ", ", values);
    }
}

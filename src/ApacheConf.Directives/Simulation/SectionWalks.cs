using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Simulation;

/// <summary>Merges the sections that match a request into its settings. <see cref="DirectoryWalk"/> does so for folders.</summary>
/// <remarks>The sections of one kind are merged with each other first, and then with what the request had.</remarks>
internal static class SectionWalks
{
    /// <summary>The <c>&lt;Location&gt;</c> sections, and then every <c>&lt;If&gt;</c> so far.</summary>
    /// <param name="request">The request.</param>
    /// <param name="isFinal">False for the walk before the URL is mapped, whose result serves only that mapping.</param>
    public static void MergeLocations(Request request, bool isFinal)
    {
        ByteString merged = RequestPaths.MergesSlashes(request) ? request.Path : Urls.MergeSlashes(request.Path);
        MergedSettings? found = null;
        foreach (MergedSettings server in request.Server.Layers)
        {
            foreach (SectionPattern location in request.ThatMayMatchPath(CoreModule.Instance.In(server).Locations))
            {
                if (location.Matches(request, location.Regex is null ? merged : request.Path))
                {
                    found = Join(request, found, location.Section, isTraced: isFinal);
                }
            }
        }

        request.LocationWalks.Merge(request, found);
        List<IfSection> branches = CoreModule.Instance.For(request).Branches;
        while (branches.Count > 0)
        {
            MergedSettings? taken = TakeBranches(request, branches);
            bool repeats = request.BranchWalks.Merge(request, taken);
            branches = repeats || taken is null ? [] : CoreModule.Instance.In(taken).Branches;
            branches = branches.Count > 0 && request.IsBefore(CoreChanges.NestedIf) ? [] : branches;
        }
    }

    public static void MergeFiles(Request request)
    {
        ByteString name = ConfigPath.Name(request.FileName ?? "");
        MergedSettings? found = null;
        foreach (SectionPattern files in CoreModule.Instance.For(request).Files)
        {
            if (files.Matches(request, name))
            {
                request.AssumeFolderOfFile(files.Section);
                found = Join(request, found, files.Section, isTraced: true);
            }
        }

        request.Settings = request.Settings.With(found);
    }

    /// <summary>Unlike the other kinds, each <c>&lt;Proxy&gt;</c> is merged by itself.</summary>
    public static void MergeProxies(Request request)
    {
        ByteString url = ProxyUrls.Of(request);
        foreach (SectionPattern proxy in ProxyModule.Instance.ForServer(request).Sections)
        {
            if (proxy.Matches(request, url))
            {
                request.Settings = Join(request, request.Settings, proxy.Section, isTraced: true);
                request.SettingsIdentity = new object();
            }
        }
    }

    public static MergedSettings Join(Request request, MergedSettings? found, Directive section, bool isTraced)
    {
        if (isTraced)
        {
            request.Exchange.Record(request, TraceStepKind.Merged, section, "applies", null, null);
        }

        return MergedSettings.Join(found, ModuleTable.SettingsOf(section));
    }

    private static MergedSettings? TakeBranches(Request request, List<IfSection> branches)
    {
        MergedSettings? found = null;
        bool isTaken = false;
        foreach (IfSection branch in branches)
        {
            if (branch.IsAlternative && isTaken)
            {
                continue;
            }

            isTaken = branch.Condition is null || request.Holds(branch.Source, branch.Condition) == true;
            found = isTaken ? Join(request, found, branch.Source, isTraced: false) : found;

            // The walk is repeated, and the trace has each result once.
            if (request.TracedBranches.Add((branch.Source, isTaken)))
            {
                TraceStepKind kind = isTaken ? TraceStepKind.Applied : TraceStepKind.Missed;
                request.Exchange.Record(request, kind, branch.Source, isTaken ? "applies" : "is false", null, null);
            }
        }

        return found;
    }
}

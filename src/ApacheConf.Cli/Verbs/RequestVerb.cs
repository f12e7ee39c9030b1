using System.CommandLine;
using ApacheConf.Cli.Arguments;
using ApacheConf.Cli.Output;
using ApacheConf.Cli.Running;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Verbs;

internal sealed class RequestVerb()
    : ConfigVerb("request", "Show what httpd would answer to a request, and why. Also takes an .htaccess file.")
{
    private readonly Argument<string> _url = new("URL") { Description = "A URL, or a path such as /old/page?id=1." };
    private readonly RequestFlags _request = new();
    private readonly SiteFlags _site = new();

    private readonly Option<bool> _follow = Flag.Switch(
        "--follow",
        "Follow redirects to the hosts that FILE serves, as a browser does, and report a loop.",
        "-L",
        "--location");

    private readonly Option<bool> _verbose =
        Flag.Switch("--verbose", "Show every step, also the rules that did not match.", "-v");

    public override IReadOnlyList<Example> Examples =>
    [
        new("See what a URL leads to, rule by rule", "request .htaccess http://example.com/blog/hello"),
        new("Find a redirect loop", "request httpd.conf -L http://shop.example.com/"),
        new("Try a POST from the office", "request httpd.conf /admin/ -X POST --client 192.0.2.7"),
        new("Try rules without their site", "request .htaccess /app/a.css --at /app/ --exists app/a.css"),
    ];

    public override bool MayOmitFile => true;

    protected override IReadOnlyList<Argument> OwnArguments => [_url];

    protected override IReadOnlyList<Option> OwnFlags => [.. _request.All, _follow, .. _site.All, _verbose];

    protected override bool OmitsFile(IReadOnlyList<string> arguments, ServerDisk disk) =>
        arguments is [var url] && LooksLikeUrl(url, disk);

    protected override LoadOptions Adjust(LoadOptions options, ParseResult parsed)
    {
        RequestFlags.RefuseCurlMeanings(options);
        return _site.Adjust(options, parsed);
    }

    protected override Answer Ask(Question question)
    {
        ParseResult parsed = question.Parsed;
        Simulator simulator = question.Config.CreateSimulator(_site.Read(parsed, ProjectOptions));
        SimulatedRequest request = _request.Read(parsed, parsed.GetRequiredValue(_url));
        RedirectChain? chain = parsed.GetValue(_follow) ? simulator.Follow(request) : null;
        IReadOnlyList<SimulatedResponse> responses = chain?.Responses ?? [simulator.Simulate(request)];
        IEnumerable<Diagnostic> diagnostics =
            [.. question.Config.Diagnostics, .. simulator.Diagnostics, .. responses.SelectMany(response => response.Diagnostics)];
        return new Answer(
            channel => WriteText(channel, responses, chain?.IsLoop == true, parsed.GetValue(_verbose)),
            json => json.WriteMembersOf(chain?.ToJson() ?? responses[0].ToJson(), question.Hints))
        {
            Diagnostics = [.. diagnostics.DistinctBy(diagnostic => diagnostic.ToString())],
            Notes = ModuleHints.OnHiddenHosts(question.Config),
            HelpfulFlags = HelpfulFlags.ToAssume([responses[^1]]),
            EndsWithCommand = true,
        };
    }

    private static void WriteText(Channel channel, IReadOnlyList<SimulatedResponse> responses, bool isLoop, bool isVerbose)
    {
        if (responses.Count > 1 || isLoop)
        {
            WriteChain(channel, responses, isLoop);
        }

        // Of a chain that never repeats a URL, the first links show how it grows.
        const int MaxShown = 4;
        IEnumerable<SimulatedResponse> shown = isLoop && !isVerbose ? responses.Take(MaxShown) : responses;
        foreach ((int index, SimulatedResponse response) in shown.Index())
        {
            if (index > 0)
            {
                channel.Line();
            }

            ResponseText.Write(channel, response, isVerbose);
            new TraceText(channel, isVerbose).Write(response.Trace);
        }
    }

    private static void WriteChain(Channel channel, IReadOnlyList<SimulatedResponse> responses, bool isLoop)
    {
        string hops = Wording.Counted(responses.Count - (isLoop ? 0 : 1), "redirect");
        Piece title = isLoop ? new Piece($"Redirect loop, after {hops}", Ink.Red) : new Piece(hops, Ink.Bold);
        channel.Line(title, new Piece(responses[^1].Likely is null ? "" : " (likely)", Ink.Yellow));
        foreach (SimulatedResponse response in responses.Select(link => link.Likely ?? link))
        {
            Directive? cause = response.Location is null ? null : response.Trace.LastOrDefault(IsCause)?.Source;
            Piece place = new(cause is null ? "" : $"  {Display.NearPlace(cause)}", Ink.Dim);
            channel.Wrap(6, $"  {(object?)response.Status ?? "???"} ", response.Request.ToString(), place);
        }

        if (isLoop)
        {
            channel.Wrap(6, $"  and on to {(responses[^1].Likely ?? responses[^1]).Location}");
        }

        channel.Line();

        static bool IsCause(TraceStep step) => step is { Phase: TracePhases.Translate or TracePhases.Fixups, Kind: TraceStepKind.Applied or TraceStepKind.Note };
    }
}

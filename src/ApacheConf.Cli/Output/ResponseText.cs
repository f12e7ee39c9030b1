using System.Net;
using System.Text.RegularExpressions;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>A simulated response as text: the answer, or why there is none.</summary>
internal static partial class ResponseText
{
    private const int FactIndent = 13;
    private const int MaxHeaders = 15;
    private const int MaxUnknown = 4;

    public static void Write(Channel channel, SimulatedResponse asked, bool isVerbose)
    {
        channel.Wrap(4, new Piece(asked.Request.ToString(), Ink.Bold));
        SimulatedResponse response = asked.Likely ?? asked;
        if (response.Status is not { } status)
        {
            channel.Line(new Piece("Undecided", Ink.Yellow));
            DoubtText.WriteReasons(channel, asked.Undecided.Where(doubt => isVerbose || doubt.Assumption is null), isVerbose);
            return;
        }

        channel.Line(new Piece(asked.Likely is null ? "" : "Likely ", Ink.Yellow), StatusOf(status));
        WriteFacts(channel, response, isVerbose);
        DoubtText.WriteAssumptions(channel, "  Assuming".PadRight(FactIndent), response.Assumed, isVerbose);
        if (isVerbose)
        {
            DoubtText.WriteReasons(channel, asked.Undecided, isVerbose);
        }
    }

    private static void WriteFacts(Channel channel, SimulatedResponse response, bool isVerbose)
    {
        Fact(channel, "Location", response.Location);
        Fact(channel, "Back end", response.Proxy);
        Fact(channel, "Handler", response.Handler);
        Fact(channel, "File", Display.Near(response.FileName ?? ""));
        Fact(channel, "Path info", response.PathInfo);
        Fact(channel, "Query", response.Handler is null ? null : response.Query);
        Fact(channel, "Type", response.ContentType);
        Facts(channel, "Header", [.. response.Headers.Select(header => $"{header.Key}: {header.Value}")], isVerbose);
        WriteForwarded(channel, response, isVerbose);
        if (response.Status >= 400 && CauseOf(response) is { } cause)
        {
            Fact(channel, "Cause", Display.InText(cause.Source is null ? cause.Text : $"{Display.NearPlace(cause.Source)}: {cause.Text}"));
        }

        if (!response.VirtualHost.IsMainServer)
        {
            Fact(channel, "Host", $"{response.VirtualHost} at {Display.NearPlace(response.VirtualHost.Section)}");
        }
    }

    private static void WriteForwarded(Channel channel, SimulatedResponse response, bool isVerbose)
    {
        if (response.Forwarded is not { } forwarded)
        {
            return;
        }

        ForwardedText text = new(response.Request, forwarded);
        Facts(channel, "Gets", [.. isVerbose ? ForwardedText.LinesOf(forwarded) : text.Changed()], isVerbose);
        Fact(channel, "Lacks", string.Join(", ", text.Dropped()));
        string[] unknown = [.. isVerbose ? forwarded.Unknown : text.UnusualUnknown()];
        int hidden = isVerbose ? 0 : Math.Max(0, unknown.Length - MaxUnknown);
        Fact(channel, "Not known", string.Join(", ", unknown[..^hidden]) + (hidden > 0 ? $" and {hidden} more" : ""));
    }

    /// <summary>Such as "301 Moved Permanently".</summary>
    public static Piece StatusOf(int status)
    {
        string name = status switch
        {
            301 => "Moved Permanently",
            302 => "Found",
            303 => "See Other",
            307 => "Temporary Redirect",
            _ => WordStart().Replace(Enum.GetName((HttpStatusCode)status) ?? "", " "),
        };
        return new Piece($"{status} {name}".TrimEnd(), status switch { < 300 => Ink.Green, < 400 => Ink.Cyan, _ => Ink.Red });
    }

    // The last thing that happened before httpd turned to the error's page.
    private static TraceStep? CauseOf(SimulatedResponse response) => response.Trace
        .TakeWhile(step => !"ErrorDocument".Equals(step.Source?.Name, StringComparison.OrdinalIgnoreCase))
        .LastOrDefault(step => step is { Phase: not TracePhases.Output, Kind: TraceStepKind.Applied or TraceStepKind.Note });

    private static void Facts(Channel channel, string label, string[] lines, bool isVerbose)
    {
        int shown = isVerbose ? lines.Length : MaxHeaders;
        foreach (string line in lines.Take(shown))
        {
            Fact(channel, label, line);
        }

        Fact(channel, "", lines.Length > shown ? $"and {lines.Length - shown} more, which --verbose shows" : null);
    }

    private static void Fact(Channel channel, string label, string? value)
    {
        if (value is not (null or ""))
        {
            channel.Wrap(FactIndent, new Piece($"  {label}".PadRight(FactIndent), Ink.Cyan), value);
        }
    }

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordStart();
}

using System.Net;
using System.Text.RegularExpressions;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>A simulated response as text: the answer, or why there is none.</summary>
internal static partial class ResponseText
{
    private const int FactIndent = 13;

    public static void Write(Channel channel, SimulatedResponse response)
    {
        channel.Wrap(4, new Piece(response.Request.ToString(), Ink.Bold));
        if (response.Status is not { } status)
        {
            channel.Line(new Piece("Undecided", Ink.Yellow));
            WriteUndecided(channel, response.Undecided);
            return;
        }

        channel.Line(StatusOf(status));
        Fact(channel, "Location", response.Location);
        Fact(channel, "Back end", response.Proxy);
        Fact(channel, "Handler", response.Handler);
        Fact(channel, "File", response.FileName);
        Fact(channel, "Path info", response.PathInfo);
        Fact(channel, "Query", response.Handler is null ? null : response.Query);
        Fact(channel, "Type", response.ContentType);
        foreach ((string name, string value) in response.Headers)
        {
            Fact(channel, "Header", $"{name}: {value}");
        }

        if (status >= 400 && CauseOf(response) is { } cause)
        {
            Fact(channel, "Cause", cause.Source is null ? cause.Text : $"{Display.NearPlace(cause.Source)}: {cause.Text}");
        }

        if (!response.VirtualHost.IsMainServer)
        {
            Fact(channel, "Host", $"{response.VirtualHost} at {Display.NearPlace(response.VirtualHost.Section)}");
        }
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

    public static void WriteUndecided(Channel channel, IEnumerable<Undecided> doubts)
    {
        foreach (IGrouping<string, Undecided> alike in doubts.GroupBy(doubt => doubt.Reason))
        {
            foreach (Directive source in alike.Select(doubt => doubt.Source).Where(source => source.Parent is not null))
            {
                channel.Wrap(6, [new Piece($"  {Display.NearPlace(source)}  ", Ink.Dim), .. Display.AsWritten(source)]);
            }

            channel.Wrap(4, new Piece($"    {alike.Key}", Ink.Yellow));
        }
    }

    // The last thing that happened before httpd turned to the error's page.
    private static TraceStep? CauseOf(SimulatedResponse response) => response.Trace
        .TakeWhile(step => !"ErrorDocument".Equals(step.Source?.Name, StringComparison.OrdinalIgnoreCase))
        .LastOrDefault(step => step is { Phase: not "output", Kind: TraceStepKind.Applied or TraceStepKind.Note });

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

using System.Globalization;
using System.Text.Json;
using ApacheConf.Cli.Output;
using ApacheConf.Directives;

namespace ApacheConf.Cli.Editing;

/// <summary>Shows what an upgrade has left, and how it was tried.</summary>
/// <param name="result">The upgrade.</param>
/// <param name="isDryRun">Whether the files stay as they are, so that places are those before the edits.</param>
internal sealed class UpgradeReport(UpgradeResult result, bool isDryRun)
{
    public void WriteText(Channel channel)
    {
        foreach (LeftLine left in result.Left)
        {
            channel.Wrap(4, new Piece($"{Display.Near(PlaceOf(left).ToString())}: ", Ink.Bold), new Piece("left: ", Ink.Yellow), channel.Message(left.Reason));
            if (left.Difference is { } difference)
            {
                channel.Line($"    {difference.Request}{DifferenceText.FlagsOf(difference.Request)}");
                channel.Line($"    old: {difference.Old}");
                channel.Line($"    new: {difference.New}");
            }
        }

        if (result.Tried > 0)
        {
            string tried = result.Tried.ToString("N0", CultureInfo.InvariantCulture);
            channel.Wrap(0, $"Compared the old and the new answers to {tried} requests. That is a search, and no proof for all requests.");
        }

        if (result.Left.Count > 0)
        {
            channel.Wrap(0, new Piece($"{Wording.Counted(result.Left.Count, "place")} left to do by hand.", Ink.Yellow));
        }
    }

    public void WriteJson(Utf8JsonWriter json, FlagHints hints)
    {
        json.WriteObjects("left", result.Left, left =>
        {
            json.WritePlace(PlaceOf(left));
            json.WriteString("reason", hints.Reword(left.Reason));
            json.WritePropertyName("request");
            WriteRequest(json, left.Difference);
        });
        json.WriteNumber("tried", result.Tried);
    }

    private static void WriteRequest(Utf8JsonWriter json, RequestDifference? difference)
    {
        if (difference is not { Request: var request })
        {
            json.WriteNullValue();
            return;
        }

        json.WriteObject(() =>
        {
            json.WriteString("url", request.Url);
            json.WriteString("method", request.Method);
            json.WriteObjects("headers", request.Headers, header =>
            {
                json.WriteString("name", header.Key);
                json.WriteString("value", header.Value);
            });
            json.WriteString("client", request.Client?.ToString());
            json.WriteString("localAddress", request.LocalAddress?.ToString());
            json.WriteString("user", request.User);
            json.WriteNumber("oldStatus", difference.Old.Status);
            json.WriteNumber("newStatus", difference.New.Status);
        });
    }

    private SourceLocation PlaceOf(LeftLine left) => isDryRun ? left.Location : left.NewLocation;
}

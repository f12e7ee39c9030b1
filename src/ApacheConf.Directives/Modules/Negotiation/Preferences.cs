using System.Globalization;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Negotiation;

/// <summary>One of a client's <c>Accept</c> headers: names in lower case, each with its quality.</summary>
internal sealed class Preferences
{
    private Preferences(string header)
    {
        foreach (string item in header.Lower().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            string[] parts = item.Split(';', StringSplitOptions.TrimEntries);
            string? written = Array.Find(parts[1..], part => part.Begins("q="));
            bool isNumber = double.TryParse(written.AsSpan(written is null ? 0 : 2), CultureInfo.InvariantCulture, out double quality);

            // httpd takes an HTML file to be of level 2, so a client that asks for less does not get it.
            if (parts[0] == "text/html" && Array.Find(parts, part => part.Begins("level=")) is { } level
                && Numbers.Leading(level["level=".Length..]) < 2)
            {
                parts[0] += ";" + level;
            }

            Items.Add((parts[0], isNumber ? Math.Clamp(quality, 0, 1) : 1));
        }
    }

    public List<(string Name, double Quality)> Items { get; } = [];

    /// <summary>Null where the client sent no such header.</summary>
    public static Preferences? Of(Request request, string header) =>
        request.RequestHeaders[header] is { } value ? new Preferences(value.ToString()) : null;

    /// <summary>The quality of the first item with this name, or null.</summary>
    public double? QualityOf(string name) => Items.FindIndex(item => item.Name == name) switch
    {
        < 0 => null,
        var index => Items[index].Quality,
    };

    /// <summary>The quality of a language, by the longest item that is it or a family of it.</summary>
    public double QualityOfLanguage(string language)
    {
        (string Name, double Quality)[] families = [.. Items.Where(item => (language.Lower() + "-").Begins(item.Name + "-"))];
        if (families.Length > 0)
        {
            return families.MaxBy(item => item.Name.Length).Quality;
        }

        // A client that asks for en-GB is taken to put up with any English.
        bool isRelated = Items.Exists(item => item.Name.Contains('-') && (language.Lower() + "-").Begins(item.Name.Cut('-').Before + "-"));
        return QualityOf("*") ?? (isRelated ? 0.001 : 0);
    }

    /// <summary>The quality of a media type, by the most specific item that covers it.</summary>
    public double QualityOfType(string type)
    {
        // A client that gives no qualities is taken to prefer what it names to its wildcards.
        bool givesQualities = Items.Exists(item => item.Quality < 1);
        double? ofFamily = QualityOf(type.Cut('/').Before + "/*");
        double? ofAll = QualityOf("*/*") ?? QualityOf("*");
        return QualityOf(type) ?? (givesQualities ? ofFamily ?? ofAll : (ofFamily * 0.02) ?? (ofAll * 0.01)) ?? 0;
    }
}

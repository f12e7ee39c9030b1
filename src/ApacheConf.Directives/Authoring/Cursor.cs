using ApacheConf.Directives.Walking;
using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Authoring;

/// <summary>A place in a logical line.</summary>
/// <param name="Line">The line.</param>
/// <param name="Offset">Counts into the line's text.</param>
internal sealed record Cursor(WrittenLine Line, int Offset)
{
    // A file that a thousand hosts include stands in a few kinds of place.
    private const int MaxPlaces = 16;

    /// <summary>The index of the word that it touches, or of the one that would start here. The name has 0.</summary>
    public int WordIndex => Line.Words.TakeWhile(word => word.Whole.End < Offset).Count();

    /// <summary>The word that it touches; null between words.</summary>
    public WrittenWord? Word => Line.Words.ElementAtOrDefault(WordIndex) is { } word && word.Whole.Start <= Offset ? word : null;

    /// <summary>Where httpd stands when it reads the line. In a macro, that may be anywhere.</summary>
    public IEnumerable<Place> Places
    {
        get
        {
            LoadedConfig config = Line.Config;
            Place top = Place.Top(config, new CheckOptions());
            IEnumerable<Place> places = Line.Section switch
            {
                null => Line.File.Readings.Select(reading => reading.Origin == Node.Root ? top : Place.Of(config.Written[reading.Origin], null)),
                { Role: Role.Macro } => [],
                var section => section.Directives.Select(Inside),
            };
            return places.Take(MaxPlaces).DefaultIfEmpty(top with { IsOpaque = true });
        }
    }

    private static Place Inside(Directive section) =>
        section.Row.Has(NodeFlags.Consumed) ? Place.Of(section, null) : Place.Of(section, null).Inside(section);
}

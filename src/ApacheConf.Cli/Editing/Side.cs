namespace ApacheConf.Cli.Editing;

/// <summary>Where new lines go, as seen from a directive.</summary>
internal enum Side
{
    /// <summary>At the end of the section.</summary>
    Inside,
    Before,
    After,
}

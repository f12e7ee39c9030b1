namespace ApacheConf.Editing;

/// <summary>Where new lines go, seen from a node.</summary>
internal enum Placement
{
    Before,
    After,
    Inside,
}

namespace ApacheConf.Directives.Requests;

/// <summary>Which steps a trace keeps. Nothing in a simulation depends on its trace.</summary>
internal enum TraceDetail
{
    None,

    /// <summary>Only the directives that took effect.</summary>
    Applied,

    /// <summary>Every step, but not the notes that only explain to a reader why a line had no effect.</summary>
    Tried,

    All,
}

namespace ApacheConf.Directives.Requests;

/// <summary>Which steps a trace keeps. Nothing in a simulation depends on its trace.</summary>
internal enum TraceDetail
{
    None,

    /// <summary>Only the directives that took effect.</summary>
    Applied,

    All,
}

namespace ApacheConf.Directives.Values;

/// <summary>A value whose line can be written in several ways, as <c>[L]</c> can be <c>[last]</c>.</summary>
internal interface IHasSynonyms
{
    /// <summary>A name in lower case and some words, which are equal for lines that mean the same.</summary>
    (string Name, string[] Words) PlainSpelling { get; }
}

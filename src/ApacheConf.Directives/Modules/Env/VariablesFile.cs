using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Env;

/// <summary>The file of a <c>SetEnvFromFile</c>: lines of <c>NAME=value</c>, with comments and continuations as in a configuration.</summary>
internal sealed class VariablesFile(ByteString text)
{
    public IReadOnlyList<(string Name, ByteString Value)> Variables { get; } =
    [
        .. from raw in text.Replace("\\\r\n", "").Replace("\\\n", "").Split('\n')
           let line = raw.Trim(' ', '\t', '\r', '\f', '\v')
           where line is not ([] or ['#' or '=', ..])
           let parts = line.Cut('=')
           select (parts.Before.ToString(), ValueOf(parts.After?.TrimStart('=') ?? "")),
    ];

    private static ByteString ValueOf(ByteString written) =>
        written.TrimStart(' ', '\t') is ['"' or '\'', ..] quoted ? Words.Split(quoted).FirstOrDefault() ?? "" : written;
}

using ApacheConf.Directives;

namespace ApacheConf.Cli.Output;

/// <summary>Shows a finding's request, and the command that repeats it.</summary>
/// <param name="file">The command's FILE.</param>
/// <param name="loadFlags">The flags under which that is read.</param>
internal sealed class RequestCommand(string file, IReadOnlyList<string> loadFlags)
{
    /// <summary>On one line however long, so that it can be pasted.</summary>
    public void WriteText(Channel channel, LintProof proof)
    {
        string arguments = string.Join(' ', ArgumentsFor(proof).Select(Wording.ForShell));
        channel.Line(new Piece("    try: ", Ink.Dim), $"apacheconf {arguments}");
    }

    public string[] ArgumentsFor(LintProof proof) =>
    [
        "request",
        file,
        proof.Request.Url,
        .. With("-X", proof.Request.Method == "GET" ? null : proof.Request.Method),
        .. proof.Request.Headers.SelectMany(header => With("-H", $"{header.Key}: {header.Value}")),
        .. With("--client", proof.Request.Client),
        .. With("--local-address", proof.Request.LocalAddress),
        .. proof.FollowsRedirects ? ["-L"] : Array.Empty<string>(),
        .. proof.Options.ExistingPaths.SelectMany(path => With("--exists", path)),
        .. proof.Options.AssumePages ? ["--assume-pages"] : Array.Empty<string>(),
        .. proof.Options.BehindTlsProxy ? ["--behind-tls-proxy"] : Array.Empty<string>(),
        .. With("--assume", proof.Options.Assume.Count == 0 ? null : string.Join(',', proof.Options.Assume)),
        .. With("--at", loadFlags.Contains("--at") ? null : GuessedUrlPath(proof)),
        .. loadFlags,
    ];

    private static string[] With(string flag, object? value) => value is null ? [] : [flag, value.ToString()!];

    private static string? GuessedUrlPath(LintProof proof) =>
        proof.Options.HtaccessUrlPath == "/" ? null : proof.Options.HtaccessUrlPath;
}

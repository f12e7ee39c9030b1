using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Ssl;

/// <summary>A list of ciphers, from <c>SSLCipherSuite</c> or from a command of OpenSSL.</summary>
/// <param name="Source">The directive, whose last argument is the list.</param>
/// <param name="IsForTls13">Whether it is for TLS 1.3, which has a list of its own.</param>
internal sealed record CipherLine(Directive Source, bool IsForTls13)
{
    /// <summary>Each is a cipher or a group of them, with any <c>!</c>, <c>-</c> or <c>+</c> before it.</summary>
    public string[] Entries => Source.Arguments[^1].Split([':', ',', ' ', ';'], StringSplitOptions.RemoveEmptyEntries);

    public static CipherLine Parse(Line line) => new(line.Directive, line.Count > 1 && line[0].Is("TLSv1.3"));
}

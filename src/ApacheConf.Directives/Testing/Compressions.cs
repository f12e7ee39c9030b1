namespace ApacheConf.Directives.Testing;

/// <summary>Knows compressed files by their first bytes, so that a message can say how to unpack one.</summary>
internal static class Compressions
{
    /// <summary>The program that unpacks it with <c>-dc</c>; null for any other content.</summary>
    public static string? ProgramFor(ReadOnlySpan<byte> start) => start switch
    {
        [0x1F, 0x8B or 0x9D, ..] => "gzip",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "xz",
        [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', (byte)'Y', ..] => "bzip2",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
        [0x04, 0x22, 0x4D, 0x18, ..] => "lz4",
        _ => null,
    };
}

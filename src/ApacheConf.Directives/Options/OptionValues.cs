using System.Text;

namespace ApacheConf.Directives.Options;

/// <summary>What an options file says. Filled while it is read, and never changed afterwards.</summary>
internal sealed class OptionValues
{
    public string? File { get; set; }

    public string? ServerRoot { get; set; }

    public Version? ServerVersion { get; set; }

    public Encoding? Encoding { get; set; }

    public bool AllModules { get; set; }

    public bool AssumePages { get; set; }

    public bool BehindTlsProxy { get; set; }

    public Dictionary<string, string> Maps { get; } = [];

    public Dictionary<string, string> Environment { get; } = [];

    public List<string> Defines { get; } = [];

    public List<string> Modules { get; } = [];

    public List<string> Assume { get; } = [];

    public List<string> ExistingPaths { get; } = [];

    public List<string> Ignore { get; } = [];
}

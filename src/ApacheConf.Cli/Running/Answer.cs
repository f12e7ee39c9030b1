using System.Text.Json;
using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Running;

/// <summary>What a verb found, and its two ways to show it.</summary>
internal sealed record Answer(Action<Channel> WriteText, Action<Utf8JsonWriter> WriteJson)
{
    public static Answer None { get; } = new(_ => { }, _ => { });

    /// <summary>Where they are not just those of the loads. An error among them fails the command.</summary>
    public IReadOnlyList<Diagnostic>? Diagnostics { get; init; }

    /// <summary>One of them that <see cref="WriteText"/> says itself, so that text does not have it twice.</summary>
    public Diagnostic? ShownInText { get; init; }

    /// <summary>Hints about the answer that are no fault of the configuration.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The diagnostics that the last note introduces. They do not decide the exit code.</summary>
    public IReadOnlyList<Diagnostic> NotedDiagnostics { get; init; } = [];

    /// <summary>Shows the requests of the diagnostics that have one.</summary>
    public RequestCommand? RequestCommand { get; init; }

    /// <summary>Flags with which the same command would get further. It then ends with that command.</summary>
    public IReadOnlyList<string> HelpfulFlags { get; init; } = [];

    /// <summary>Whether that command ends the answer itself, since no script reads the answer's last line.</summary>
    public bool EndsWithCommand { get; init; }

    /// <summary>Whether a file changed after it was loaded, so that the verb should load it again and start over.</summary>
    public bool IsOutdated { get; init; }

    /// <summary>How the command ends, unless <see cref="Diagnostics"/> has an error.</summary>
    public ExitCode ExitCode { get; init; } = ExitCode.Done;
}

using ApacheConf.Directives.Modules.Log;

namespace ApacheConf.Directives;

/// <summary>A <c>LogFormat</c>.</summary>
public sealed class LogFormat : IDirectiveValue
{
    internal LogFormat(Directive source) => (Source, Format, Nickname) = (source, source.Arguments[0], source.Arguments.ElementAtOrDefault(1));

    /// <summary>The format. A line with no nickname of its own may give another's nickname here.</summary>
    public string Format { get; }

    /// <summary>The name that it defines. Null for a line that sets the format of <c>TransferLog</c>.</summary>
    public string? Nickname { get; }

    /// <summary>The pieces of <see cref="Format"/>, in order.</summary>
    public IReadOnlyList<LogField> Fields => field ??= LogFormatGrammar.Parse(Format);

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    /// <summary>Returns the line.</summary>
    public override string ToString() => Source.ToString();
}

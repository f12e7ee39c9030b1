using ApacheConf.Directives.Modules.Log;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives;

/// <summary>A <c>CustomLog</c>, <c>TransferLog</c> or <c>GlobalLog</c>.</summary>
public sealed class AccessLog : IDirectiveValue
{
    private const string CommonFormat = "%h %l %u %t \"%r\" %>s %b";

    internal AccessLog(Directive source, IReadOnlyList<Directive> formats)
    {
        Source = source;
        Target = source.Arguments[0];
        Condition = source.Arguments.ElementAtOrDefault(2);
        ParsedCondition = Condition is null ? null : LogModule.ParseCondition(Line.Of(source));
        string? named = source.Is("TransferLog") ? FormatLine(formats, null)?.Arguments[0] : source.Arguments.ElementAtOrDefault(1);
        Directive? definition = named is null ? null : FormatLine(formats, named);
        Nickname = definition is null ? null : named;
        Format = definition?.Arguments[0] ?? named ?? CommonFormat;

        // Kept, the arguments of many hosts' logs would burden every garbage collection.
        source.Forget();
    }

    /// <summary>The file's path, or the pipe as it is written.</summary>
    public string Target { get; }

    /// <summary>The format, with a nickname resolved. As in httpd, a nickname that nothing defines is itself the format.</summary>
    public string Format { get; }

    /// <summary>The nickname by which the format was named, or null.</summary>
    public string? Nickname { get; }

    /// <summary>The <c>env=</c> or <c>expr=</c> clause, or null.</summary>
    public string? Condition { get; }

    /// <summary>The pieces of <see cref="Format"/>, in order.</summary>
    public IReadOnlyList<LogField> Fields => field ??= LogFormatGrammar.Parse(Format);

    /// <summary><see cref="Condition"/> as its parts. Null where there is none, or it is malformed.</summary>
    public LineCondition? ParsedCondition { get; }

    /// <summary>The directive.</summary>
    public Directive Source { get; }

    /// <summary>Returns the target.</summary>
    public override string ToString() => Target;

    // Nicknames are looked up after everything is read, and without case. A LogFormat with none sets the default.
    private static Directive? FormatLine(IReadOnlyList<Directive> formats, string? nickname) =>
        formats.LastOrDefault(format => nickname is null
            ? format.Arguments.Count == 1
            : format.Arguments is [_, var name] && name.Equals(nickname, StringComparison.OrdinalIgnoreCase));
}

namespace ApacheConf.Directives;

/// <summary>A piece of a log's format: plain text, or an item such as <c>%h</c>, <c>%&gt;s</c> or <c>%{Referer}i</c>.</summary>
public sealed class LogField
{
    private readonly string _written;

    internal LogField(string written) => _written = written;

    /// <summary>The item's letter, such as <c>h</c> or <c>i</c>, or its three characters, such as <c>^ti</c>. Null for plain text.</summary>
    public string? Code { get; internal init; }

    /// <summary>Plain text as it is logged, with escapes such as <c>\t</c> and <c>%%</c> resolved. Null for an item.</summary>
    public string? Text { get; internal init; }

    /// <summary>What stands in the braces, such as a header's name; else null.</summary>
    public string? Argument { get; internal init; }

    /// <summary>
    /// Whether an internal redirect makes the item tell of the last request, and not of the client's own. That is the
    /// default except for <c>%s</c>, <c>%r</c>, <c>%U</c>, <c>%R</c>, <c>%L</c>, <c>%T</c> and <c>%D</c>.
    /// </summary>
    public bool IsOfFinalRequest { get; internal init; }

    /// <summary>The statuses for which the item is logged, as in <c>%400,501{User-Agent}i</c>. None stands for all.</summary>
    public IReadOnlyList<int> Statuses { get; internal init; } = [];

    /// <summary>Whether it is logged for all statuses but those, as in <c>%!200{Referer}i</c>.</summary>
    public bool IsNegated { get; internal init; }

    /// <summary>Returns the piece as it is written.</summary>
    public override string ToString() => _written;
}

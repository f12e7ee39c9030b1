namespace ApacheConf.Directives;

/// <summary>Something that the files cannot tell, and that could change the answer.</summary>
public sealed class Undecided
{
    internal Undecided(Directive source, string code, string reason) => (Source, Code, Reason) = (source, code, reason);

    /// <summary>The rule or section.</summary>
    public Directive Source { get; }

    /// <summary>The kind of thing that is not known, such as <c>dns</c> or <c>disk</c>. docs/requests.md lists the codes.</summary>
    public string Code { get; }

    /// <summary>What is not known and what would settle it, as a sentence.</summary>
    public string Reason { get; }

    /// <summary>Returns the place and the reason.</summary>
    public override string ToString() => $"{Source.Location}: {Reason}";
}

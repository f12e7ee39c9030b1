namespace ApacheConf.Directives;

/// <summary>Something that the files cannot tell, and that could change the answer.</summary>
public sealed class Undecided
{
    internal Undecided(Directive source, string code, string reason, string? assumption = null) =>
        (Source, Code, Reason, Assumption) = (source, code, reason, assumption);

    /// <summary>The rule or section.</summary>
    public Directive Source { get; }

    /// <summary>The kind of thing that is not known: one of <see cref="UndecidedCodes"/>.</summary>
    public string Code { get; }

    /// <summary>What is not known and what would settle it, as a sentence.</summary>
    public string Reason { get; }

    /// <summary>
    /// The ordinary case, on which <see cref="SimulatedResponse.Likely"/> rests, as words that follow "assuming that":
    /// "ModSecurity lets the request pass". Null where no case is the ordinary one.
    /// </summary>
    public string? Assumption { get; }

    /// <summary>Whether it is about the files of a site that is not on this machine.</summary>
    internal bool IsOfAbsentSite { get; init; }

    /// <summary>Returns the place and the reason.</summary>
    public override string ToString() => $"{Source.Location}: {Reason}";

    internal Undecided Assuming(string? assumption) => new(Source, Code, Reason, assumption) { IsOfAbsentSite = IsOfAbsentSite };
}

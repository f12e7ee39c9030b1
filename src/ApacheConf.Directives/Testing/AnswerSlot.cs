using ApacheConf.Syntax;

namespace ApacheConf.Directives.Testing;

/// <summary>A piece of a file's text, and what takes its place.</summary>
internal readonly record struct Splice(Extent Old, string Text)
{
    public static Splice At(int offset, string text) => new(new Extent(offset, offset), text);
}

/// <summary>The place in a test file at which a test's status and target stand, or would stand.</summary>
internal abstract class AnswerSlot
{
    /// <summary>The changes that write an answer there; null where the place cannot hold it.</summary>
    public abstract List<Splice>? Write(SourceText file, Outcome outcome);
}

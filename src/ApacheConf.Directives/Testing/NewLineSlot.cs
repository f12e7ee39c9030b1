namespace ApacheConf.Directives.Testing;

/// <summary>The end of a block that has no <c>Expect</c> line yet.</summary>
/// <param name="offset">Where the line of the closing tag starts.</param>
/// <param name="indent">The indent of the new line.</param>
/// <param name="lineEnd">Its line end.</param>
internal sealed class NewLineSlot(int offset, string indent, string lineEnd) : AnswerSlot
{
    public override List<Splice> Write(SourceText file, Outcome outcome)
    {
        string target = outcome.Target is null ? "" : " " + WordSlot.Spell(outcome.Target);
        return [Splice.At(offset, $"{indent}Expect {outcome.StatusText}{target}{lineEnd}")];
    }
}

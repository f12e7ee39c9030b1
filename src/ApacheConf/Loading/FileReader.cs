using ApacheConf.Catalog;
using ApacheConf.Syntax;

namespace ApacheConf.Loading;

/// <summary>
/// The main loop, as httpd's <c>ap_build_config</c>: takes each line of one file, expands its variables, finds its
/// first word, and hands it to the <see cref="TreeBuilder"/>.
/// </summary>
/// <param name="lines">The file's lines.</param>
/// <param name="keywords">What first words mean.</param>
/// <param name="substitution">Null where the text has no variables.</param>
/// <param name="builder">Where the lines go.</param>
/// <param name="reporter">Where the problems go.</param>
internal sealed class FileReader(
    LineStream lines, Keywords keywords, Substitution? substitution, TreeBuilder builder, Reporter reporter)
{
    private const int MaxHtaccessLine = 8191;

    public required bool IsHtaccess { get; init; }

    /// <summary>Whether the file is all ASCII, so that no line needs a look for pasted characters.</summary>
    public required bool IsAscii { get; init; }

    private bool InSecretSection => builder.SectionName is { } name && Secrets.AreTakenBy(name);

    public void Read()
    {
        try
        {
            while (lines.TryRead(out SourceLine line))
            {
                if (IsHtaccess && line.Text.Length > MaxHtaccessLine)
                {
                    builder.Report(Problems.HtaccessLineTooLong(), line);
                }

                if (!line.Text.IsEmpty && !line.IsComment)
                {
                    Read(line);
                }
            }

            builder.Finish();
        }
        catch (LoadStoppedException stop) when (stop.Placed is null)
        {
            reporter.Place(stop, lines.Latest.Reading, lines.Latest.Start);
            throw;
        }
    }

    // This runs for every line. Rare cases have methods of their own, since a call clears all its branches' locals.
    private void Read(in SourceLine line)
    {
        ReadOnlySpan<byte> text = line.Text.Span;
        if (substitution is not null && VariableGrammar.MayOccurIn(text) && !builder.IsSkippingBody)
        {
            ReadSubstituted(line, substitution);
            return;
        }

        int nameEnd = line.LeadEnd;
        if (keywords.Of(text, ref nameEnd) is not { } keyword)
        {
            return;
        }

        if (!IsAscii && DeservesWarnings(keyword))
        {
            WarnOfTypography(line);
        }

        builder.Take(keyword, line, line.ChangedText, text[nameEnd..]);
    }

    private void ReadSubstituted(in SourceLine line, Substitution variables)
    {
        // httpd skips a false branch without substitution, so there the typed line gives the structure.
        bool inactive = builder.IsInactive;
        ReadOnlyMemory<byte> expanded = variables.Apply(line.Text);
        ReadOnlySpan<byte> words = inactive ? line.Text.Span : expanded.Span;
        bool nameMayHaveChanged = !inactive && line.Text.Span[..line.LeadEnd].Contains((byte)'$');
        int nameEnd = nameMayHaveChanged ? 0 : line.LeadEnd;
        if (keywords.Of(words, ref nameEnd) is not { } keyword)
        {
            return;
        }

        if (DeservesWarnings(keyword))
        {
            WarnOfUndefined(line, keyword, variables.Undefined);
            WarnOfTypography(line);
        }

        bool keepsName = !inactive || expanded.Span.StartsWith(words[..nameEnd]);
        builder.Take(keyword, line, keepsName ? expanded : line.ChangedText, words[nameEnd..]);
    }

    private bool DeservesWarnings(Keyword keyword) =>
        !builder.IsInactive && keyword.Role != Role.Macro && reporter.WantsWarnings;

    private void WarnOfUndefined(in SourceLine line, Keyword keyword, List<(string Name, int Offset)> undefined)
    {
        foreach ((string name, int offset) in undefined)
        {
            // What looks like a variable in a password may be part of it. "${DB_SECRET}" alone is a variable indeed.
            string holder = keyword.Tag.Name;
            bool mayBeSecret = InSecretSection ? Secrets.AreInParameter(holder) : Secrets.AreTakenBy(holder);
            bool isUsualName = name.Contains('_') || !name.Any(char.IsLower);
            bool isNamed = !mayBeSecret || (isUsualName && VariableGrammar.IsWholeWord(line.Text.Span, offset));
            Problem problem = Problems.UndefinedVariable(isNamed ? name : "...");
            reporter.Report(problem, line, line.IsSubstituted ? 0 : offset, mayBeSecret || InSecretSection);
        }
    }

    private void WarnOfTypography(in SourceLine line)
    {
        if (!IsAscii && Typography.FindMistake(line.Text.Span) is { } mistake)
        {
            reporter.Report(mistake.Problem, line, line.IsSubstituted ? 0 : mistake.Offset, InSecretSection);
        }
    }
}

namespace ApacheConf;

/// <summary>A configuration could not be loaded, edited or saved.</summary>
public sealed class ApacheConfException : Exception
{
    internal ApacheConfException(IReadOnlyList<Diagnostic> diagnostics, Exception? cause = null)
        : base(Summarize(diagnostics), cause)
    {
        Diagnostics = diagnostics;
    }

    /// <summary>Every error and warning that was found. At least one is an error.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>For a problem with a whole file.</summary>
    internal static ApacheConfException About(string file, Problem problem, Exception? cause = null) =>
        new([new Diagnostic(problem, SourceLocation.StartOf(file))], cause);

    private static string Summarize(IReadOnlyList<Diagnostic> diagnostics)
    {
        const int Shown = 10;
        List<Diagnostic> errors = [.. diagnostics.Where(diagnostic => diagnostic.IsError)];
        string text = string.Join(Environment.NewLine, errors.Take(Shown));
        return errors.Count > Shown ? $"{text}{Environment.NewLine}...and {errors.Count - Shown} more errors." : text;
    }
}

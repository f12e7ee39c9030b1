namespace ApacheConf.Cli.Verbs;

/// <summary>One command for the help.</summary>
/// <param name="Purpose">What it does.</param>
/// <param name="Words">What follows "apacheconf"; short enough for a line of 80 columns.</param>
internal sealed record Example(string Purpose, string Words);

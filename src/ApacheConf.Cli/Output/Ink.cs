namespace ApacheConf.Cli.Output;

/// <summary>The styles of the output. Each value is its ANSI code.</summary>
internal enum Ink
{
    Plain = 0,
    Bold = 1,
    Dim = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}

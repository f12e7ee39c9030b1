namespace ApacheConf.Cli.Output;

internal enum OutputFormat
{
    Text,
    Json,
    GitHub,
    Sarif,
}

using ApacheConf.Cli;
using ApacheConf.Cli.Output;

return Tool.Run(args, Terminal.OfProcess());

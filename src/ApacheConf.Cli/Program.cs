using ApacheConf.Cli;
using ApacheConf.Cli.Output;

HeapLimit.Apply();
return Tool.Run(args, Terminal.OfProcess());

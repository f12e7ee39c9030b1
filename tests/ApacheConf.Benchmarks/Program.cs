// usage, from the repository's root: dotnet run -c Release --project tests/ApacheConf.Benchmarks -- --filter '*'
using ApacheConf.Benchmarks;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

Job job = Job.Default.WithStrategy(RunStrategy.Monitoring).WithWarmupCount(2).WithIterationCount(5).WithToolchain(InProcessEmitToolchain.Instance);
BenchmarkSwitcher.FromTypes([typeof(EstateBenchmarks)]).Run(args, DefaultConfig.Instance.AddJob(job));

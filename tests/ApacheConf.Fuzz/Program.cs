// usage, from the repository's root:
//     dotnet run -c Release --project tests/ApacheConf.Fuzz -- SECONDS [SEED] [files|expressions|requests]
using System.Diagnostics;
using System.Globalization;
using System.Text;
using ApacheConf.Fuzz;

TimeSpan duration = TimeSpan.FromSeconds(double.Parse(args.ElementAtOrDefault(0) ?? "60", CultureInfo.InvariantCulture));
Random random = new(int.Parse(args.ElementAtOrDefault(1) ?? "0", CultureInfo.InvariantCulture));
string only = args.ElementAtOrDefault(2);
Mutator files = new("fixtures", random);
ExpressionMutator expressions = new("fixtures/expressions", random);
SiteMutator sites = new("fixtures", random);
HashSet<string> kinds = [];
int fileRuns = 0;
int expressionRuns = 0;
int requestRuns = 0;
for (Stopwatch clock = Stopwatch.StartNew(); clock.Elapsed < duration;)
{
    if (only is null or "files")
    {
        Report(files.Next(), Trial.FaultOf);
        fileRuns++;
    }

    if (only is null or "expressions")
    {
        Input text = new([Encoding.Latin1.GetBytes(expressions.Next())], IsOld: false);
        Report(text, input => ExpressionTrial.FaultOf(Encoding.Latin1.GetString(input.Files[0])));
        expressionRuns++;
    }

    if (only is null or "requests")
    {
        Report(sites.Next(), RequestTrial.FaultOf);
        requestRuns++;
    }
}

Console.WriteLine($"{fileRuns} configurations, {expressionRuns} expressions and {requestRuns} requests in {duration}, {kinds.Count} findings");
return kinds.Count == 0 ? 0 : 1;

void Report(Input input, Func<Input, string> faultOf)
{
    if (faultOf(input) is { } fault && kinds.Add(fault))
    {
        Console.WriteLine($"{fault}\n    {input.Shrink(smaller => faultOf(smaller) == fault)}");
    }
}

// usage, from the repository's root: dotnet run -c Release --project tests/ApacheConf.Fuzz -- SECONDS [SEED]
using System.Diagnostics;
using System.Globalization;
using ApacheConf.Fuzz;

TimeSpan duration = TimeSpan.FromSeconds(double.Parse(args.ElementAtOrDefault(0) ?? "60", CultureInfo.InvariantCulture));
Mutator mutator = new("fixtures", new Random(int.Parse(args.ElementAtOrDefault(1) ?? "0", CultureInfo.InvariantCulture)));
HashSet<string> kinds = [];
int runs = 0;
for (Stopwatch clock = Stopwatch.StartNew(); clock.Elapsed < duration; runs++)
{
    Input input = mutator.Next();
    if (Trial.FaultOf(input) is { } fault && kinds.Add(fault))
    {
        Console.WriteLine($"{fault}\n    {input.Shrink(smaller => Trial.FaultOf(smaller) == fault)}");
    }
}

Console.WriteLine($"{runs} inputs in {duration}, {kinds.Count} findings");
return kinds.Count == 0 ? 0 : 1;

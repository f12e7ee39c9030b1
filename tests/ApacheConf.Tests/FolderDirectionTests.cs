using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ApacheConf.Tests;

/// <summary>
/// Folders use each other in one direction. The compiler says where each name is declared, so namespaces do not
/// matter. The files at the top of a project are its public face, which any folder may use.
/// </summary>
public class FolderDirectionTests
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO;"
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    private static readonly Lazy<CSharpCompilation> Libraries = new(() => Compile(SourceFiles()));

    // Lowest first. A folder may use only those before it, and folders that share a place may not use each other.
    [TestCase(
        "ApacheConf",
        "Syntax Text Patterns Files Catalog Tree Loading Editing|Printing|Installations Reporting Copies")]
    [TestCase("ApacheConf/Loading", "Limits Lines Variables Macros State Conditions|Includes .")]
    [TestCase(
        "ApacheConf.Directives",
        "Values Indexing Expressions Sections Walking Requests Clues Modules Hosts Checking Simulation Probing|Testing|Tls Comparing|Linting Upgrading|Options Authoring")]
    public void Each_folder_uses_only_those_below_it(string top, string order) =>
        string.Join("\n", Faults(Libraries.Value, $"{Repository}/src/{top}/", order)).Should().BeEmpty();

    [Test]
    public void A_use_against_the_order_is_found_whatever_its_namespace()
    {
        CSharpCompilation code = Compile(
        [
            CSharpSyntaxTree.ParseText("class Low { int Limit => High.Most; }", path: "/p/A/Low.cs"),
            CSharpSyntaxTree.ParseText("class High : Low { public const int Most = 1; }", path: "/p/B/High.cs"),
        ]);

        Faults(code, "/p/", "A B").Should().Equal("A/Low.cs uses B/High.cs");
        Faults(code, "/p/", "A|B").Should().HaveCount(2);
        Faults(code, "/p/", "A").Should().Equal("B has no place in the order");
    }

    // "." in the order stands for the files directly in the top folder. Without it, they are not judged.
    private static SortedSet<string> Faults(CSharpCompilation code, string top, string order)
    {
        Dictionary<string, int> ranks = order.Split(' ')
            .SelectMany((place, rank) => place.Split('|').Select(folder => KeyValuePair.Create(folder, rank)))
            .ToDictionary();
        List<SyntaxTree> files = [.. code.SyntaxTrees.Where(IsInside)];
        files.Should().NotBeEmpty();
        SortedSet<string> faults = [];
        foreach (SyntaxTree file in files)
        {
            string folder = FolderOf(file);
            if (ranks.TryGetValue(folder, out int rank))
            {
                faults.UnionWith(
                    from parts in DeclarationsUsedBy(code, file)
                    where parts.All(part => IsInside(part) && FolderOf(part) != folder && RankOf(part) >= rank)
                    select $"{NameOf(file)} uses {NameOf(parts[0])}");
            }
            else if (folder != ".")
            {
                faults.Add($"{folder} has no place in the order");
            }
        }

        return faults;

        int RankOf(SyntaxTree file) => ranks.GetValueOrDefault(FolderOf(file), -1);

        bool IsInside(SyntaxTree file) => file.FilePath.StartsWith(top, StringComparison.Ordinal);

        string NameOf(SyntaxTree file) => file.FilePath[top.Length..];

        string FolderOf(SyntaxTree file) => NameOf(file).Contains('/') ? NameOf(file).Split('/')[0] : ".";
    }

    // For each name, the files that declare it: several for a partial type.
    private static IEnumerable<SyntaxTree[]> DeclarationsUsedBy(CSharpCompilation code, SyntaxTree file)
    {
        SemanticModel model = code.GetSemanticModel(file);
        return file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            .Select(name => model.GetSymbolInfo(name).Symbol)
            .Where(symbol => symbol is not (null or INamespaceSymbol))
            .Select(symbol => symbol.Locations.Select(place => place.SourceTree).OfType<SyntaxTree>().ToArray())
            .Where(parts => parts.Length > 0);
    }

    private static IEnumerable<SyntaxTree> SourceFiles() =>
        from project in new[] { "ApacheConf", "ApacheConf.Directives" }
        from path in Directory.EnumerateFiles($"{Repository}/src/{project}", "*.cs", SearchOption.AllDirectories)
        select CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path.Replace('\\', '/'));

    private static CSharpCompilation Compile(IEnumerable<SyntaxTree> files)
    {
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("ApacheConf", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create("Sources", [.. files, CSharpSyntaxTree.ParseText(ImplicitUsings)], references);
    }
}

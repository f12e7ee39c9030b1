using System.Text.RegularExpressions;

namespace ApacheConf.Directives.Tests;

/// <summary>A directive with a typed value is named only in its module. All else asks the value.</summary>
public class OneHomeTests
{
    private const string Typed = "Rewrite(Rule|Cond|Map)|Require(All|Any|None)?|Order|Allow|Deny|Satisfy|If|ElseIf|Else|(Request)?Header"
        + @"|SetEnvIf\w*|BrowserMatch\w*|Redirect(Match|Permanent|Temp)?|(Script)?Alias(Match)?|ProxyPass(Match)?|BalancerMember"
        + @"|SetHandler|SSL(Engine|Protocol|CipherSuite|Certificate\w+)|LogFormat|(Custom|Transfer|Global)Log";

    // These have the same word for something else: a header, a column, a line of a test, a label.
    private static readonly string[] Homonyms = ["ColumnNames.cs", "FoundValue.cs", "RequestBlock.cs", "ResponseText.cs", "RequestVerb.cs"];

    // SectionKinds says what httpd's sections are, below all modules. CommandLine sees words that are not yet a directive.
    private static readonly string[] Exempt = ["SectionKinds.cs", "CommandLine.cs"];

    [TestCase("ApacheConf.Directives")]
    [TestCase("ApacheConf.Cli")]
    public void No_other_file_names_one(string project) =>
        Directory.GetFiles($"{Repository}src/{project}", "*.cs", SearchOption.AllDirectories)
            .Where(file => !Regex.IsMatch(file, @"Modules[/\\]\w+[/\\]") && !Homonyms.Concat(Exempt).Contains(Path.GetFileName(file)))
            .SelectMany(file => File.ReadLines(file).Where(NamesOne).Select(line => $"{Path.GetFileName(file)}: {line.Trim()}"))
            .Should().BeEmpty();

    [TestCase("line.Is(\"RewriteRule\")", true)]
    [TestCase("\"require\" or \"allow\" => 1,", true)]
    [TestCase("\"Add a RewriteCond.\"", false)]
    public void A_name_is_found_in_any_case(string code, bool isFound) => NamesOne(code).Should().Be(isFound);

    private static bool NamesOne(string code) =>
        !code.TrimStart().StartsWith("//", StringComparison.Ordinal) && Regex.IsMatch(code, $"\"<?({Typed})>?\"", RegexOptions.IgnoreCase);
}

using System.IO.Abstractions.TestingHelpers;
using System.Text;
using ApacheConf.Directives;

namespace ApacheConf.Fuzz;

/// <summary>Simulates one request, which takes a site's lines through the grammars of their modules.</summary>
internal static class RequestTrial
{
    private const string Server = "DocumentRoot /r/www\n<Directory /r/www>\nAllowOverride All\n</Directory>\nInclude site.conf\n";

    private static readonly string[] Pages = ["index.html", "a.html", "b.txt", "job.php", "docs/a.html", "shop/index.php"];

    /// <summary>As <see cref="Trial.FaultOf(Input)"/>. The input is the server's lines, an .htaccess file and the target.</summary>
    public static string FaultOf(Input input) => Trial.FaultOf(() =>
    {
        MockFileSystem files = new(Pages.ToDictionary(page => "/r/www/" + page, _ => new MockFileData("page")));
        files.AddFile("/r/httpd.conf", new MockFileData(Server));
        files.AddFile("/r/site.conf", new MockFileData(input.Files[0]));
        files.AddFile("/r/www/.htaccess", new MockFileData(input.Files[1]));
        LoadLimits limits = new() { RegexTimeout = TimeSpan.FromMilliseconds(200) };
        LoadOptions options = new() { FileSystem = files, AssumeAllModules = true, ThrowOnError = false, Limits = limits };
        ApacheConfig config = ApacheConfig.Load("/r/httpd.conf", options);
        GC.KeepAlive(config.Check());

        string url = "http://www.example.com/" + Encoding.Latin1.GetString(input.Files[2]).TrimStart('/');
        SimulatedRequest request = new(url) { Headers = [new("X-A", "one"), new("Accept", "text/*;q=0.5")], User = "bob" };
        IReadOnlyList<SimulatedResponse> responses = config.CreateSimulator().Follow(request).Responses;
        GC.KeepAlive(responses.SelectMany(response => response.Trace).Select(step => step.ToString()).ToList());
        return responses.All(response => response.Status is null == response.Undecided.Count > 0)
            ? null
            : "a response has both an answer and a doubt, or neither";
    });
}

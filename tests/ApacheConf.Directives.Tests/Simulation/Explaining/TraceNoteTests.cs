using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Tests;

/// <summary>The notes that say why a line had no effect. The answers are those of httpd 2.4.72.</summary>
public class TraceNoteTests
{
    private const string Page = "\n# /srv/www/a.html\n";
    private const string InFolder = "# /srv/www/.htaccess\n";
    private const string Login = "AuthType Basic\nAuthName A\nAuthUserFile /srv/users\nRequire valid-user\n";
    private const string ToHttps = "RewriteEngine On\nRewriteCond %{HTTPS} off\nRewriteRule ^ https://b.example/ [R]";

    [TestCase("Header set A 1", "/none", "this 404 does not get A, since the Header at /srv/host.conf:1 has no *")]
    [TestCase("Header set A 1\nRedirect 301 /b https://b.example/", "/b", "this 301 does not get A, *")]
    [TestCase("Header set A 1\nHeader add B 1\nHeader merge C 1\nHeader set D 1", "/none", "*A, B, C and 1 more, *")]
    [TestCase("Header set A 1 env=!UNSET", "/none", "this 404 does not get A, *")]
    [TestCase("Header set A 1", "/a.html", null)]
    [TestCase("Header always set A 1", "/none", null)]
    [TestCase("Header always set A 1\nHeader set A 2", "/none", null)]
    [TestCase("Header set A 1\nHeader unset A", "/none", null)]
    [TestCase("Header set A 1 env=UNSET", "/none", null)]
    [TestCase("Header set A 1 \"expr=%{REQUEST_STATUS} == 200\"", "/none", null)]
    [TestCase("HostnameLookups On\nHeader set A 1 \"expr=%{REMOTE_HOST} != 'a'\"", "/none", null)]
    [TestCase("Header set A 1\nErrorDocument 404 /a.html", "/none", null)]
    [TestCase("Redirect /b https://b.example/\n" + InFolder + "Header set A 1", "/b", null)]
    public void A_header_without_always(string text, string url, string note) =>
        ShouldNote(text, url, "always", note);

    [TestCase(Login + ToHttps, "/a.html", "the RewriteRule at /srv/www/.htaccess:7 would match, but the 401 comes *")]
    [TestCase("Require all denied\n" + ToHttps, "/a.html", "*:4 would match, but the 403 comes first*")]
    [TestCase("Deny from all\nRewriteEngine On\nRewriteRule ^b$ a.html", "/b", "*:3 would match, but the 403 *")]
    [TestCase("ErrorDocument 401 Sorry\n" + Login + ToHttps, "/a.html", "*:8 would match, but the 401 *")]
    [TestCase(Login + ToHttps, "https://www.example.com/a.html", null)]
    [TestCase(Login + "RewriteEngine Off\nRewriteRule ^ /b [R]", "/a.html", null)]
    [TestCase(Login + "RewriteEngine On\nRewriteRule ^ - [E=A:1]", "/a.html", null)]
    [TestCase(Login + "RewriteEngine On\nRewriteRule ^a - [L]\nRewriteRule ^ /b [R]", "/a.html", null)]
    [TestCase(Login + "RewriteEngine On\nRewriteCond ${NOT_DEFINED} !a\nRewriteRule ^ /b [R]", "/a.html", null)]
    [TestCase("Require all denied\nRewriteEngine On\nRewriteRule ^ - [F]", "/a.html", null)]
    [TestCase("RewriteEngine On\nRewriteRule ^a - [F]\nRewriteRule ^ /b [R]", "/a.html", null)]
    public void A_rule_that_a_refusal_came_before(string text, string url, string note) =>
        ShouldNote(InFolder + text, url, "would match", note);

    [TestCase("Require all denied\nSatisfy Any", "Satisfy Any at */.htaccess:2 *Require at */.htaccess:1 is not asked")]
    [TestCase(Login + "Satisfy Any", "Satisfy Any at *:5 *the Require at *:4 is not asked")]
    [TestCase("Deny from all\nSatisfy Any", "Satisfy Any at *:2 *the refusal above does not count")]
    [TestCase("Satisfy Any", null)]
    [TestCase("Deny from all\nRequire all denied\nSatisfy Any", null)]
    [TestCase(Login + "Deny from all\nSatisfy Any", null)]
    [TestCase("Require host example.org\nSatisfy Any", null)]
    [TestCase("Require all denied\nSatisfy All", null)]
    public void Satisfy_any_opening_a_folder(string text, string note) =>
        ShouldNote(InFolder + text, "/a.html", "Satisfy Any", note);

    [TestCase("Redirect /b /c", "/b", "httpd puts http://www.example.com before the path: *connection*Host header; *")]
    [TestCase("RewriteEngine On\nRewriteRule ^/b /c [R]", "/b", "httpd puts http://www.example.com before *")]
    [TestCase("# /srv/www/d/index.html", "/d", "httpd puts http://www.example.com before *")]
    [TestCase("ServerName https://c.example\nRedirect /b /c", "/b", "*scheme is from ServerName, *Host header")]
    [TestCase("ServerName c.example:81\nRedirect /b /c", "/b", "*example.com:81 *the port from ServerName; *")]
    [TestCase(
        "ServerName c.example\nUseCanonicalName On\nRedirect /b /c",
        "https://www.example.com/b",
        "httpd puts https://c.example *the name from ServerName (UseCanonicalName On)")]
    [TestCase("Redirect /b /c", "https://www.example.com/b", null)]
    [TestCase("Redirect /b http://www.example.com/c", "/b", null)]
    [TestCase("RewriteEngine On\nRewriteRule ^/b http://%{HTTP_HOST}/c [R]", "/b", null)]
    [TestCase("RedirectRelative On\nRedirect /b /c", "/b", null)]
    [TestCase("ErrorDocument 404 http://www.example.com/c", "/b", null)]
    public void The_origin_of_a_redirect(string text, string url, string note) =>
        ShouldNote(text, url, "before the path", note);

    // Every case also shows that the notes leave the answer alone, and that none counts as a line's effect.
    private static void ShouldNote(string text, string url, string mark, string note)
    {
        Simulator simulator = new LintCase("", [], text + Page).Load().CreateSimulator();
        SimulatedResponse traced = simulator.Simulate(new SimulatedRequest(url));
        SimulatedResponse plain = simulator.Ask(new SimulatedRequest(url), TraceDetail.None, CancellationToken.None);
        TraceStep found = traced.Trace.SingleOrDefault(step => step.Text.Contains(mark));

        (found?.Text ?? "none").Should().Match(note ?? "none");
        (found?.Source, found?.Kind ?? TraceStepKind.Note).Should().Be((null, TraceStepKind.Note));
        (traced.Status, traced.Location, traced.Work).Should().Be((plain.Status, plain.Location, plain.Work));
        traced.Status.Should().NotBeNull();
        traced.Headers.Should().Equal(plain.Headers);
        plain.Trace.Should().BeEmpty();
    }
}

namespace ApacheConf.Directives.Tests;

/// <summary>Lines that <c>httpd -t</c> has judged. Most often they are just one.</summary>
/// <param name="Lines">The lines themselves.</param>
/// <param name="Configuration">The whole file that httpd read, with the lines in their place.</param>
/// <param name="Verdict">"accepted" or "refused", or "?" before httpd has been asked.</param>
/// <param name="Reason">What httpd said against the lines; empty where it accepts them.</param>
public sealed record CaseTrial(string Lines, string Configuration, string Verdict, string Reason)
{
    public const string Accepted = "accepted";
    public const string Refused = "refused";
}

using ApacheConf.Catalog;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Cache;

/// <summary>mod_cache, its stores, and the object caches that several modules share.</summary>
internal sealed class CacheModule : Module
{
    private const int MaxNameLength = 20;

    public CacheModule()
        : base("cache")
    {
        Checks("CacheEnable", CheckEnable);
        Checks(
            "CacheDisable",
            line => line.Judge(0, line.Place.IsPerDirectory ? OneOf("on") : Unless(IsUrl, "a URL or its path")));
        Checks("CacheSocache", line => line.Require(ProviderKind.ObjectCache, line[0].Cut(':').Before, 0));
        ChecksFirst("CacheDirLevels CacheDirLength", Positive);
        Checks("CacheDirLevels CacheDirLength", CheckFolderNames);
        ChecksFirst("CacheLastModifiedFactor", Unless(IsFraction, "a number such as 0.1"));
        ChecksFirst("CacheLockMaxAge", Size(1));
        ChecksFirst("CacheKeyBaseURL", Unless(url => url.Contains(':') || url.Begins("//"), "a URL"));
        ChecksFirst("CacheMinFileSize CacheMaxFileSize CacheReadSize CacheReadTime", Size(0));
        ChecksFirst("CacheSocacheMaxTime CacheSocacheMinTime CacheSocacheReadSize CacheSocacheReadTime", Size(0));
        ChecksFirst("CacheSocacheMaxSize", text => Split(text).After == "" ? Size(1024, uint.MaxValue)(text) : null);
        ChecksFirstSince2472("CacheMinFileSize CacheMaxFileSize CacheReadSize CacheReadTime CacheSocacheMaxSize", Length);
        ChecksFirstSince2472("CacheSocacheMaxTime CacheSocacheMinTime CacheSocacheReadSize CacheSocacheReadTime", Length);
        ChecksFirst("MemcacheConnTTL RedisConnPoolTTL RedisTimeout", Duration(maxSeconds: 3600));
    }

    private static bool IsUrl(string text) => text.StartsWith('/') || text.Contains(':');

    private static bool IsFraction(string text) =>
        text.TrimStart('+', '-', '.').Lower() is [>= '0' and <= '9', ..] or "inf" or "nan";

    // httpd looks for the store only when a request comes.
    private static void CheckEnable(Line line)
    {
        Directive section = line.Place.Section;
        bool hasUrl = (section.Is("Location") || section.Is("Proxy")) && section.Arguments.Count == 1;
        string start = hasUrl && !section.Arguments[0].BeginsInAnyCase("proxy:") ? section.Arguments[0] : "";
        if (line[0].StartsWith('/'))
        {
            line.Refuse("the first argument is the store: disk or socache", 0);
        }
        else if (line.Count == 1 && !line.Place.IsPerDirectory)
        {
            line.RefuseCount("a store and a URL, outside <Location>");
        }
        else if (line.Count == 2 && !line[1].Begins(start) && !UnknownVariables.AreIn(start))
        {
            line.Refuse("the URL must lie within the section's, or be left out", 1);
        }
    }

    private static void CheckFolderNames(Line line)
    {
        FolderNames names = line.ServerState<FolderNames>();
        names.Levels = line.Is("CacheDirLevels") ? Numbers.Leading(line[0]) : names.Levels;
        names.Length = line.Is("CacheDirLength") ? Numbers.Leading(line[0]) : names.Length;
        if (names.Levels * names.Length > MaxNameLength)
        {
            line.Refuse($"CacheDirLevels times CacheDirLength may be at most {MaxNameLength}; each starts at 2", 0);
        }
    }

    private sealed class FolderNames
    {
        public long Levels { get; set; } = 2;

        public long Length { get; set; } = 2;
    }
}

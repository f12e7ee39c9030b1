using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Cache;

/// <summary>mod_cache, its stores, and the object caches that several modules share.</summary>
internal sealed class CacheChecks : CheckSet
{
    private const int MostNameLength = 20;

    public CacheChecks()
    {
        Add("CacheEnable", CheckEnable);
        Add(
            "CacheDisable",
            line => line.Judge(0, line.Place.IsPerDirectory ? OneOf("on") : Unless(IsUrl, "a URL or its path")));
        Add("CacheSocache", line => line.Require(OfferKind.ObjectCache, line[0].Cut(':').Before, 0));
        First("CacheDirLevels CacheDirLength", Positive);
        Add("CacheDirLevels CacheDirLength", CheckFolderNames);
        First("CacheLastModifiedFactor", Unless(IsFraction, "a number such as 0.1"));
        First("CacheLockMaxAge", Size(1));
        First("CacheKeyBaseURL", Unless(url => url.Contains(':') || url.Begins("//"), "a URL"));
        First("CacheMinFileSize CacheMaxFileSize CacheReadSize CacheReadTime", Size(0));
        First("CacheSocacheMaxTime CacheSocacheMinTime CacheSocacheReadSize CacheSocacheReadTime", Size(0));
        First("CacheSocacheMaxSize", text => Split(text).After == "" ? Size(1024, uint.MaxValue)(text) : null);
        Since2472("CacheMinFileSize CacheMaxFileSize CacheReadSize CacheReadTime CacheSocacheMaxSize", Length);
        Since2472("CacheSocacheMaxTime CacheSocacheMinTime CacheSocacheReadSize CacheSocacheReadTime", Length);
        First("MemcacheConnTTL RedisConnPoolTTL RedisTimeout", Duration(mostSeconds: 3600));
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
        if (names.Levels * names.Length > MostNameLength)
        {
            line.Refuse($"CacheDirLevels times CacheDirLength may be at most {MostNameLength}; each starts at 2", 0);
        }
    }

    private sealed class FolderNames
    {
        public long Levels { get; set; } = 2;

        public long Length { get; set; } = 2;
    }
}

using System.Globalization;
using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>The core's limits and tunings, and those of the MPMs.</summary>
internal sealed class CoreValueChecks : CheckSet
{
    private static readonly string[][] ProtocolOptions =
        [["Allow0.9", "Require1.0"], ["Strict", "Unsafe"], ["RegisteredMethods", "LenientMethods"]];

    private static readonly ValueRule Mechanism =
        OneOf("default", "yes", "none", "no", "file", "fcntl", "flock", "sem", "posixsem", "sysvsem", "pthread");

    public CoreValueChecks()
    {
        First("KeepAliveTimeout", Duration());
        First("WatchdogInterval", Duration(leastMilliseconds: 100));
        First("ReadBufferSize FlushMaxThreshold", Size(0, uint.MaxValue, isAlone: true));
        First("FlushMaxPipelined", Size(-1, int.MaxValue, isAlone: true));
        First("LimitRequestLine LimitRequestFieldSize LimitRequestFields", NotNegative);
        Since2472("LimitRequestBody", Length, earlier: Size(0, isAlone: true));
        First("LimitXMLRequestBody MaxMemFree ThreadStackSize", Size(0));
        Since2472("LimitXMLRequestBody", Length);
        First("ListenBackLog ListenCoresBucketsRatio ListenTCPDeferAccept", Positive);
        First("SendBufferSize ReceiveBufferSize", BufferSize);
        First("MaxRanges MaxRangeOverlaps MaxRangeReversals", Either(Positive, "none", "default", "unlimited"));
        First("UseCanonicalPhysicalPort ProtocolsHonorOrder", OnOrOff);
        First("AsyncRequestWorkerFactor", Unless(IsPositiveFraction, "a number above 0"));
        First("User", Unless(name => name is not ("root" or "#0"), "a user as whom httpd runs; it refuses root"));
        Each("LimitInternalRecursion", Positive);
        First("CGIVar", Exact("REQUEST_URI"));
        At("CGIVar", 1, OneOf("current-uri", "original-uri"));
        Each("HttpProtocolOptions", OneOf([.. ProtocolOptions.SelectMany(pair => pair)]));
        Add("HttpProtocolOptions", CheckOpposites);
        Each("RegexDefaultOptions", Either(Signed("ICASE", "DOTALL", "DOLLAR_ENDONLY", "EXTENDED"), "none"));
        Each("FileETag", word => word.Lower() is ['+' or '-', .. "all" or "none"] ? "All and None take no sign" : null);
        Add("AllowOverrideList", CheckOverrideList);
        Add("Mutex", CheckMutex);
        Add("ErrorLogFormat", ErrorLogFormat.Check);
    }

    private static bool IsPositiveFraction(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > 0;

    private static void CheckOpposites(Line line)
    {
        HashSet<string> seen = line.ServerState<ProtocolWords>().Seen;
        seen.UnionWith(line.Arguments);
        if (Array.Find(ProtocolOptions, pair => seen.IsSupersetOf(pair)) is [var one, var other])
        {
            line.Refuse($"{one} and {other} exclude each other");
            seen.Clear();
        }
    }

    private static void CheckOverrideList(Line line)
    {
        if (line.Count > 1 && line.Arguments.Any(word => word.Is("None")))
        {
            line.Refuse("None must stand alone");
        }
    }

    private static void CheckMutex(Line line)
    {
        line.Judge(0, word => Mechanism(word.Cut(':').Before));
        if (line[0].Lower() is "none" or "no" && !line.Server.MayHaveOtherModules)
        {
            line.Refuse("no mutex of these modules may be switched off", 0);
        }

        for (int i = 1; i < line.Count; i++)
        {
            if (line[i] != "default" && !line[i].Is("OmitPID"))
            {
                line.Require(OfferKind.Mutex, line[i], i);
            }
        }
    }

    private sealed class ProtocolWords
    {
        public HashSet<string> Seen { get; } = new(StringComparer.OrdinalIgnoreCase);
    }
}

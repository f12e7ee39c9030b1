using System.Globalization;
using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Core;

// The core's limits and tunings, and those of the MPMs.
internal sealed partial class CoreModule
{
    private static readonly string[][] ProtocolOptions =
        [["Allow0.9", "Require1.0"], ["Strict", "Unsafe"], ["RegisteredMethods", "LenientMethods"]];

    private static readonly ValueRule Mechanism =
        OneOf("default", "yes", "none", "no", "file", "fcntl", "flock", "sem", "posixsem", "sysvsem", "pthread");

    private void DeclareChecks()
    {
        ChecksFirst("KeepAliveTimeout", Duration());
        ChecksFirst("WatchdogInterval", Duration(minMilliseconds: 100));
        ChecksFirst("ReadBufferSize FlushMaxThreshold", Size(0, uint.MaxValue, isAlone: true));
        ChecksFirst("FlushMaxPipelined", Size(-1, int.MaxValue, isAlone: true));
        ChecksFirst("LimitRequestLine LimitRequestFieldSize LimitRequestFields", NotNegative);
        ChecksFirstSince2472("LimitRequestBody", Length, earlier: Size(0, isAlone: true));
        ChecksFirst("LimitXMLRequestBody MaxMemFree ThreadStackSize", Size(0));
        ChecksFirstSince2472("LimitXMLRequestBody", Length);
        ChecksFirst("ListenBackLog ListenCoresBucketsRatio ListenTCPDeferAccept", Positive);
        ChecksFirst("SendBufferSize ReceiveBufferSize", BufferSize);
        ChecksFirst("MaxRanges MaxRangeOverlaps MaxRangeReversals", Either(Positive, "none", "default", "unlimited"));
        ChecksFirst("UseCanonicalPhysicalPort ProtocolsHonorOrder", OnOrOff);
        ChecksFirst("AsyncRequestWorkerFactor", Unless(IsPositiveFraction, "a number above 0"));
        ChecksFirst("User", Unless(name => name is not ("root" or "#0"), "a user as whom httpd runs; it refuses root"));
        ChecksEach("LimitInternalRecursion", Positive);
        ChecksFirst("CGIVar", Exact("REQUEST_URI"));
        ChecksAt("CGIVar", 1, OneOf("current-uri", "original-uri"));
        ChecksEach("HttpProtocolOptions", OneOf([.. ProtocolOptions.SelectMany(pair => pair)]));
        Checks("HttpProtocolOptions", CheckOpposites);
        ChecksEach("RegexDefaultOptions", Either(Signed("ICASE", "DOTALL", "DOLLAR_ENDONLY", "EXTENDED"), "none"));
        ChecksEach("FileETag", word => word.Lower() is ['+' or '-', .. "all" or "none"] ? "All and None take no sign" : null);
        Checks("AllowOverrideList", CheckOverrideList);
        Checks("Mutex", CheckMutex);
        Checks("ErrorLogFormat", ErrorLogFormat.Check);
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
                line.Require(ProviderKind.Mutex, line[i], i);
            }
        }
    }

    private sealed class ProtocolWords
    {
        public HashSet<string> Seen { get; } = new(StringComparer.OrdinalIgnoreCase);
    }
}

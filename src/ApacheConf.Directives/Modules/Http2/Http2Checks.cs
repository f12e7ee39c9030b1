using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Http2;

/// <summary>mod_http2.</summary>
internal sealed class Http2Checks : CheckSet
{
    public Http2Checks()
    {
        First("H2MaxSessionStreams H2MinWorkers H2MaxWorkers", Positive);
        First("H2WindowSize H2StreamMaxMemSize", Number(1024));
        First("H2MaxDataFrameLen H2MaxHeaderBlockLen H2MaxStreamErrors", NotNegative);
        First("H2Padding", Number(0, 8));
        First("H2MaxWorkerIdleSeconds H2StreamTimeout", Duration());
        First("H2ModernTLSOnly H2Upgrade H2Direct H2Push H2CopyFiles H2EarlyHints H2OutputBuffering", OnOrOff);
        First("H2ProxyRequests H2WebSockets", OnOrOff);
        First("H2PushDiarySize", Unless(IsDiarySize, "0, or a power of 2 up to 32768"));
        Add("H2PushPriority", CheckPriority);
        Add("H2PushResource", CheckResource);
    }

    private static bool IsDiarySize(string text)
    {
        int size = Numbers.Leading(text);
        return size == 0 || (int.IsPow2(size) && size <= 32768);
    }

    private static void CheckPriority(Line line)
    {
        if (line.Count == 2 && char.IsAsciiDigit(line[1][0]))
        {
            line.Judge(1, Positive);
            return;
        }

        line.Judge(1, OneOf("After", "Before", "Interleaved"));
        if (line.Count == 3 && line[2] != "")
        {
            line.Judge(2, line[1].Is("Before") ? _ => "Before takes no weight" : Positive);
        }
    }

    private static void CheckResource(Line line)
    {
        int last = line[0].Is("add") ? 2 : 1;
        if (line.Count > last + 1)
        {
            line.RefuseCount("a path, with add before it or critical after it if need be");
            return;
        }

        line.Judge(last, word => word == "" ? null : OneOf("critical")(word));
    }
}

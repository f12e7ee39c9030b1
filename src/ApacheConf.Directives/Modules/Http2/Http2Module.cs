using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Http2;

/// <summary>mod_http2.</summary>
internal sealed class Http2Module : Module
{
    public Http2Module()
        : base("http2")
    {
        ChecksFirst("H2MaxSessionStreams H2MinWorkers H2MaxWorkers", Positive);
        ChecksFirst("H2WindowSize H2StreamMaxMemSize", Number(1024));
        ChecksFirst("H2MaxDataFrameLen H2MaxHeaderBlockLen H2MaxStreamErrors", NotNegative);
        ChecksFirst("H2Padding", Number(0, 8));
        ChecksFirst("H2MaxWorkerIdleSeconds H2StreamTimeout", Duration());
        ChecksFirst("H2ModernTLSOnly H2Upgrade H2Direct H2Push H2CopyFiles H2EarlyHints H2OutputBuffering", OnOrOff);
        ChecksFirst("H2ProxyRequests H2WebSockets", OnOrOff);
        ChecksFirst("H2PushDiarySize", Unless(IsDiarySize, "0, or a power of 2 up to 32768"));
        Checks("H2PushPriority", CheckPriority);
        Checks("H2PushResource", CheckResource);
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

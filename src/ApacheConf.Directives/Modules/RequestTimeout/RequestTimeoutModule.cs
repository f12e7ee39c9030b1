using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.RequestTimeout;

/// <summary>mod_reqtimeout: <c>stage=SECONDS[-MOST][,MinRate=BYTES]</c>.</summary>
internal sealed class RequestTimeoutModule : Module
{
    private const string RateMark = ",minrate=";

    public RequestTimeoutModule()
        : base("reqtimeout") => ChecksEach("RequestReadTimeout", FaultOf);

    private static string? FaultOf(string word)
    {
        (string stage, string? value) = word.Lower().Cut('=');
        if (value is null || stage is not ("handshake" or "header" or "body"))
        {
            return $"'{Problem.Brief(word)}' does not start with handshake=, header= or body=";
        }

        string[] parts = value.Split(RateMark, 2);
        long?[] times = Array.ConvertAll(parts[0].Split('-', 2), WholeNumber);
        long? rate = parts.Length == 2 ? WholeNumber(parts[1]) : 1;
        return times switch
        {
            _ when times.Contains(null) || rate is null or 0 => "a stage takes seconds, as in 20 or 20-40,MinRate=500",
            [_, _] when parts.Length == 1 => "a range of seconds needs a MinRate, as in 20-40,MinRate=500",
            [var first, > 0 and var most] when first >= most => "the range must end above its start",
            _ => null,
        };
    }

    private static long? WholeNumber(string text) =>
        text != "" && Split(text) is ( >= 0 and var value, "") ? value : null;
}

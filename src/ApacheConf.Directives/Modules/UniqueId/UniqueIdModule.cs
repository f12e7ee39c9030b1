using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.UniqueId;

/// <summary>mod_unique_id. Its variable makes a request undecided only where something reads it.</summary>
internal sealed class UniqueIdModule : Module
{
    private UniqueIdModule()
        : base("unique_id") => On(Phase.Read, Hook.Middle, SetVariable);

    public static UniqueIdModule Instance { get; } = new();

    public override bool ActsUnasked => true;

    private static int SetVariable(Request request)
    {
        const string Reason = "The answer reads UNIQUE_ID, which is new each time.";
        Undecided doubt = new(request.Server.Section, UndecidedCodes.Chance, Reason);
        request.Environment.Set("UNIQUE_ID", "", doubt);
        return Status.Declined;
    }
}

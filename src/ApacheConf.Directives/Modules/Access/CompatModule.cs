using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>The access rules of httpd 2.2, in one section.</summary>
internal sealed class CompatSettings
{
    public List<ClientRule> Allows { get; } = [];

    public List<ClientRule> Denies { get; } = [];

    /// <summary>Each <c>Order</c>, and whether it lets in a client that no rule names.</summary>
    public List<(MethodLimit Methods, Setting<bool> IsOpen)> Orders { get; } = [];

    /// <summary>Each <c>Satisfy</c>, and whether it is <c>Any</c>.</summary>
    public List<(MethodLimit Methods, bool IsAny)> Satisfies { get; } = [];
}

/// <summary>mod_access_compat: <c>Order</c>, <c>Allow</c>, <c>Deny</c> and <c>Satisfy</c>.</summary>
internal sealed class CompatModule : Module<CompatSettings>
{
    private CompatModule()
        : base("access_compat")
    {
        Reads("Allow", ClientRule.Parse, (settings, rule) => settings.Allows.Add(rule));
        Reads("Deny", ClientRule.Parse, (settings, rule) => settings.Denies.Add(rule));
        Reads("Order", ParseOrder, (settings, order) => settings.Orders.Add(order));
        Reads("Satisfy", line => (line.Methods, line.Keyword<Satisfy>() == Satisfy.Any), (settings, rule) => settings.Satisfies.Add(rule));
        On(Phase.Access, Hook.Middle, Check);
    }

    private enum Satisfy
    {
        All,
        Any,
    }

    public static CompatModule Instance { get; } = new();

    /// <summary>Whether passing either these rules or <c>Require</c> is enough.</summary>
    public bool SatisfiesAny(Request request) =>
        For(request).Satisfies.FindLast(rule => rule.Methods.Covers(request.Method)).IsAny;

    // A section with any of the four directives replaces all four.
    protected override CompatSettings Merge(CompatSettings outer, CompatSettings inner) => inner;

    private static (MethodLimit, Setting<bool>) ParseOrder(Line line)
    {
        line.RequireOneOf(0, line[0], "allow,deny", "deny,allow", "mutual-failure");
        return (line.Methods, new Setting<bool>(line[0].Is("deny,allow"), line.Directive));
    }

    private static int Check(Request request, CompatSettings settings)
    {
        Setting<bool>? order = settings.Orders.FindLast(rule => rule.Methods.Covers(request.Method)).IsOpen;
        bool isOpen = order?.Value ?? true;

        // The rules of the one kind make an exception to the default, and those of the other an exception to that.
        Doubts doubts = request.Exchange.Doubts;
        int start = doubts.Mark;
        ClientRule? first = ClientRule.FirstMatch(request, isOpen ? settings.Denies : settings.Allows);
        bool mayHaveMatched = first is not null || start != doubts.Mark;
        Undecided? doubt = doubts.TakeSince(start);
        ClientRule? second = mayHaveMatched ? ClientRule.FirstMatch(request, isOpen ? settings.Allows : settings.Denies) : null;
        if (second is null && doubt is not null)
        {
            doubts.Add(doubt);
        }

        bool isAllowed = isOpen == (first is null || second is not null);
        Directive? decider = (second ?? first)?.Source;
        string client = request.Client.ToString();
        if (!isAllowed)
        {
            request.Applied(decider ?? order!.Source, decider is null ? "no Allow names {0}" : "shuts out {0}", client);
        }
        else if (decider is not null)
        {
            request.Tried(decider, true, "lets in {0}", client);
        }

        return isAllowed ? Status.Handled : Status.Forbidden;
    }
}

using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>The access rules of httpd 2.2, in one section.</summary>
internal sealed class CompatSettings
{
    private List<OrderRule> _orders = [];

    public List<ClientRule> Allows { get; private init; } = [];

    public List<ClientRule> Denies { get; private init; } = [];

    public List<SatisfyRule> Satisfies { get; private init; } = [];

    /// <summary>Whether httpd 2.2 reads them. There, <c>Satisfy</c> belongs to the core, and is inherited by itself.</summary>
    public bool IsOf22 { get; init; }

    /// <summary>Whether there is more than <c>Satisfy</c>.</summary>
    public bool HasClientRules => _orders.Count > 0 || ClientRules.Any();

    public IReadOnlyList<OrderRule> Orders => _orders;

    public IEnumerable<ClientRule> ClientRules => Denies.Concat(Allows);

    /// <summary>The line that best stands for all these rules; null where each is malformed.</summary>
    public Directive? FirstLine => (ClientRules.FirstOrDefault() ?? _orders.LastOrDefault() ?? (IDirectiveValue?)Satisfies.LastOrDefault())?.Source;

    public void Add(OrderRule order)
    {
        (order.Allows, order.Denies) = (Allows.AsReadOnly(), Denies.AsReadOnly());
        _orders.Add(order);
    }

    /// <summary>The last <c>Order</c> for a method, or else httpd's default. Null where there are no rules at all.</summary>
    public OrderRule? OrderFor(string method) =>
        _orders.FindLast(order => order.Covers(method))
        ?? (FirstLine is { } line
            ? new OrderRule(line, allowsByDefault: true, new MethodLimit([])) { Allows = Allows, Denies = Denies, IsImplied = true }
            : null);

    public SatisfyRule? SatisfyFor(string method) => Satisfies.FindLast(rule => rule.Covers(method));

    /// <summary>In httpd 2.4, a section with any of the four directives replaces all four.</summary>
    public CompatSettings With(CompatSettings inner)
    {
        if (!inner.IsOf22)
        {
            return inner;
        }

        CompatSettings clients = inner.HasClientRules ? inner : this;
        return new() { IsOf22 = true, _orders = clients._orders, Allows = clients.Allows, Denies = clients.Denies, Satisfies = [.. Satisfies, .. inner.Satisfies] };
    }
}

/// <summary>mod_access_compat: <c>Order</c>, <c>Allow</c>, <c>Deny</c> and <c>Satisfy</c>.</summary>
internal sealed class CompatModule : Module<CompatSettings>
{
    private CompatModule()
        : base("access_compat")
    {
        Reads("Allow", ClientRule.Parse, (settings, rule) => settings.Allows.Add(rule));
        Reads("Deny", ClientRule.Parse, (settings, rule) => settings.Denies.Add(rule));
        Reads("Order", OrderRule.Parse, (settings, order) => settings.Add(order));
        Reads("Satisfy", line => new SatisfyRule(line), (settings, rule) => settings.Satisfies.Add(rule));
        On(Phase.Access, Hook.Middle, (request, settings) => settings.OrderFor(request.Method)?.Admits(request) == false ? Status.Forbidden : Status.Handled);
    }

    public static CompatModule Instance { get; } = new();

    public override void AddHints(EditorHints hints)
    {
        hints.OffersAt("Allow Deny", 0, "from");
        hints.OffersAt("Allow Deny", 1, "all");
    }

    public override IEnumerable<IDirectiveValue> InForce(Scope scope)
    {
        CompatSettings settings = In(scope.Settings);
        if (scope.Method is not { } method)
        {
            return [.. settings.Orders, .. settings.ClientRules, .. settings.Satisfies];
        }

        IDirectiveValue?[] rules =
        [
            settings.Orders.LastOrDefault(order => order.Covers(method)),
            .. settings.ClientRules.Where(rule => rule.Covers(method)),
            settings.SatisfyFor(method),
        ];
        return rules.OfType<IDirectiveValue>();
    }

    protected override CompatSettings Create(ScopeLayer layer) => new() { IsOf22 = layer.Section.View.Owner.Options.IsBefore24 };

    protected override CompatSettings Merge(CompatSettings outer, CompatSettings inner) => outer.With(inner);
}

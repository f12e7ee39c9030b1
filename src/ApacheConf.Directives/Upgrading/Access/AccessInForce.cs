using ApacheConf.Directives.Modules.Access;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>Works out who gets in behind a chain of sections, for each class of methods. For one thread.</summary>
/// <param name="methods">The classes.</param>
/// <param name="isOf22">Whether the old answers are those of httpd 2.2.</param>
internal sealed class AccessInForce(MethodClasses methods, bool isOf22)
{
    private readonly Dictionary<AccessSection, RequireLines> _written = [];
    private readonly Dictionary<AccessSection, AccessTerm[]> _clients = [];
    private readonly Dictionary<string, AccessTerm[]> _before = [];

    public MethodClasses Methods => methods;

    /// <summary>The <c>Require</c> lines that a section has now.</summary>
    public RequireLines WrittenIn(AccessSection section) => _written.TryGetValue(section, out RequireLines? known)
        ? known
        : _written[section] = new(section.Rules.HasRequire ? Array.ConvertAll(methods.Examples, section.Rules.Required) : null, section.Rules.Merging);

    /// <summary>Whom a section's <c>Order</c>, <c>Allow</c> and <c>Deny</c> let in.</summary>
    public AccessTerm[] ClientsOf(AccessSection section) => _clients.TryGetValue(section, out AccessTerm[]? known)
        ? known
        : _clients[section] = Array.ConvertAll(methods.Examples, section.Rules.Clients);

    /// <summary>With the lines as they are.</summary>
    public AccessTerm[] Before(SectionChain chain) => _before.TryGetValue(chain.Key, out AccessTerm[]? known)
        ? known
        : _before[chain.Key] = Combined(
            chain.Sections,
            RequireLines.Merged(chain.Sections.Select(section => (section.Order, WrittenIn(section)))),
            Array.FindAll(chain.Sections, section => section.HasOldLines),
            isOf22);

    /// <summary>Whether httpd 2.4 lets the same clients in, once the chain's sections have these new lines.</summary>
    public bool StaysTheSame(SectionChain chain, IEnumerable<(MergeOrder, RequireLines)> lines) =>
        Combined(chain.Sections, RequireLines.Merged(lines), Array.FindAll(chain.Sections, section => section.KeepsOldLines), as22: false)
            .Zip(Before(chain))
            .All(pair => pair.First.Meaning == pair.Second.Meaning);

    private AccessTerm[] Combined(AccessSection[] chain, RequireLines required, AccessSection[] old, bool as22)
    {
        // In 2.4 the last section with any old line replaces them all. In 2.2 Satisfy is inherited by itself.
        AccessSection? clients = old.LastOrDefault(section => !as22 || section.Rules.HasClientRules);
        AccessSection[] satisfying = as22 ? old : [.. old.TakeLast(1)];
        bool isFault = !as22 && required.ByMethod is null && chain.Select(section => section.Rules.HasLoginType).LastOrDefault(has => has is not null) == true;
        return [.. methods.All.Select(For)];

        AccessTerm For(int method)
        {
            AccessTerm admitted = clients is null ? AccessTerm.Granted : ClientsOf(clients)[method];
            AccessTerm? require = isFault ? AccessTerm.Fault : required.ByMethod?[method];
            bool eitherIsEnough = satisfying.Select(section => section.Rules.SatisfiesAny(methods.Examples[method])).LastOrDefault(any => any is not null) == true;
            return (require, eitherIsEnough) switch
            {
                // Under Satisfy Any, 2.4 takes it for enough that no Require shuts the client out.
                (null, true) when !as22 => AccessTerm.Granted,
                (null, _) => admitted,
                (_, true) => admitted.Or(require),
                _ => admitted.And(require),
            };
        }
    }
}

using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;

namespace ApacheConf.Directives.Modules.Access;

/// <summary>An <c>Allow</c> or <c>Deny</c>.</summary>
/// <param name="Source">The directive.</param>
/// <param name="Methods">The methods for which it counts.</param>
/// <param name="Clients">The words after <c>from</c>, each with its network where it is one.</param>
internal sealed record ClientRule(Directive Source, MethodLimit Methods, IReadOnlyList<(ByteString Word, Subnet? Subnet)> Clients)
{
    public static ClientRule? Parse(Line line)
    {
        if (!line[0].Is("from"))
        {
            line.Refuse("the first word must be 'from'", 0);
            return null;
        }

        List<(ByteString, Subnet?)> clients = [];
        for (int i = 1; i < line.Count && line[i] != "" && !line.IsFaulty; i++)
        {
            ByteString word = line.Bytes(i);
            bool isVariable = word.BeginsInAnyCase("env=");
            Subnet? subnet = isVariable ? null : Subnet.Parse(word.ToString());
            clients.Add((word, subnet));
            if (!isVariable && word.Contains('#'))
            {
                line.Refuse("a comment must have a line of its own", i);
            }
            else if (!isVariable && subnet is null && (word.Contains('/') || Subnet.LooksLikeAddress(word.ToString())))
            {
                line.Refuse("this is not a network such as 192.0.2.0/24", i);
            }
        }

        return new ClientRule(line.Directive, line.Methods, clients);
    }

    /// <summary>The first of the rules that names the client, or null. A sure match ends all doubt.</summary>
    public static ClientRule? FirstMatch(Request request, List<ClientRule> rules)
    {
        Doubts doubts = request.Exchange.Doubts;
        int start = doubts.Mark;
        foreach (ClientRule rule in rules.Where(rule => rule.Methods.Covers(request.Method)))
        {
            foreach ((ByteString word, Subnet? subnet) in rule.Clients)
            {
                int mark = doubts.Mark;
                if (rule.Names(request, word, subnet) && mark == doubts.Mark)
                {
                    doubts.TakeSince(start);
                    return rule;
                }
            }
        }

        return null;
    }

    private bool Names(Request request, ByteString word, Subnet? subnet)
    {
        if (subnet is not null)
        {
            return subnet.Contains(request.Client);
        }

        if (word.BeginsInAnyCase("env="))
        {
            bool isNegated = word is [_, _, _, _, '!', ..];
            return request.Environment[word[(isNegated ? 5 : 4)..].ToString()] is null == isNegated;
        }

        return word.Is("all") || ClientNames.Match(request, Source, [word]);
    }
}

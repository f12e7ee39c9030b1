using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives;

/// <summary>What httpd hands to a back end or an application. Immutable.</summary>
public sealed class ForwardedRequest
{
    private ForwardedRequest(Table table, bool isVariables)
    {
        List<KeyValuePair<string, string>> known = new(table.Entries.Count);
        foreach (Table.Entry entry in table.Entries)
        {
            if (entry.Doubt is not null)
            {
                Doubts.TryAdd(entry.Name, entry.Doubt);
            }
            else if ((entry.Value ?? (isVariables ? "" : null)) is { } value)
            {
                known.Add(new(entry.Name, (isVariables ? value : value.Trim(' ', '\t')).ToString()));
            }
        }

        known.RemoveAll(pair => Doubts.ContainsKey(pair.Key));
        (Headers, Variables) = isVariables ? ([], known) : (known, new List<KeyValuePair<string, string>>());
    }

    /// <summary>The headers that a back end gets over HTTP or AJP, in order. None for a script.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; }

    /// <summary>The variables that FastCGI, CGI or PHP gets. The request's headers are among them, as <c>HTTP_HOST</c> is.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Variables { get; }

    /// <summary>
    /// The headers or variables that only the running server knows, such as <c>REMOTE_PORT</c>. They are in neither
    /// list, and the answer does not depend on them.
    /// </summary>
    public IReadOnlyList<string> Unknown => [.. Doubts.Keys];

    /// <summary>Why each of <see cref="Unknown"/> is not known.</summary>
    internal OrderedDictionary<string, Undecided> Doubts { get; } = new(StringComparer.OrdinalIgnoreCase);

    internal IEnumerable<string> Names => Headers.Concat(Variables).Select(pair => pair.Key).Concat(Doubts.Keys);

    /// <summary>The value of one of <see cref="Headers"/>, whose name may be in any case.</summary>
    /// <returns>Null where there is none. Several values are joined by a comma and a space.</returns>
    public string? GetHeader(string name) => HeaderSyntax.Joined(Headers, name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The value of one of <see cref="Variables"/>. To an application, the name's case counts.</summary>
    /// <inheritdoc cref="GetHeader" path="/returns"/>
    public string? GetVariable(string name) => HeaderSyntax.Joined(Variables, name, StringComparison.Ordinal);

    internal static ForwardedRequest OfHeaders(Table headers) => new(headers, isVariables: false);

    internal static ForwardedRequest OfVariables(Table variables) => new(variables, isVariables: true);

    internal bool IsSameAs(ForwardedRequest other) =>
        Headers.SequenceEqual(other.Headers) && Variables.SequenceEqual(other.Variables) && Doubts.Keys.SequenceEqual(other.Doubts.Keys);
}

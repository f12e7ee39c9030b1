using System.Globalization;
using ApacheConf.Directives.Values;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Clues;

/// <summary>Says how a client can give a server's variable a wanted value.</summary>
/// <remarks>A variable goes by mod_rewrite's name for it, such as <c>QUERY_STRING</c> or <c>HTTP:Accept</c>.</remarks>
internal sealed class VariableClues(PathClues paths)
{
    /// <summary>The name that stands for a rule's <c>$1</c> and its kin.</summary>
    public const string Backreference = "$";

    private const int MaxExamples = 40;
    private const string Other = "other";

    private static readonly string[] UsualMethods = ["GET", "POST", "PUT", "DELETE"];
    private static readonly ByteString[] HostFillers = ["example.com", "www"];

    // With these, httpd's answer depends on a body or on a file's content.
    private static readonly string[] UnsimulatedHeaders = ["Content-Length", "Transfer-Encoding", "Range", "Expect"];

    public static IEnumerable<Tweak> Header(string name, ByteString? value)
    {
        value = value?.Trim(' ', '\t');
        bool isSimulated = !UnsimulatedHeaders.Any(other => other.Is(name)) && !name.BeginsInAnyCase("If-");
        bool isSound = HeaderSyntax.IsToken(name) && (value is null || value.All(c => c is >= ' ' and <= '~'));
        return isSimulated && isSound ? [new Tweak.Header(name, value == "" ? null : value)] : [];
    }

    /// <summary>For a test of the client's address: a client from each end of each subnet meets it, and a stranger misses it.</summary>
    public static Clue OfClients(IEnumerable<Subnet?> subnets) => Clue.Of(
        subnets.OfType<Subnet>().SelectMany(subnet => new[] { subnet.Example, subnet.LastExample }).Select(client => new Tweak.Client(client)),
        [new Tweak.Client(null)]);

    public static Clue OfHosts(IEnumerable<string> names) => Clue.Of(names.Where(Origin.IsName).Select(name => new Tweak.Host(name)));

    public static Clue OfMethods(IEnumerable<string> methods) => Clue.Of(Methods(methods), Methods(UsualMethods.Except(methods)));

    public static IEnumerable<Tweak> Methods(IEnumerable<string> names) => names
        .Select(name => name.Upper())
        .Where(name => name != "" && name != "CONNECT" && name != Tweak.Filler.Upper() && name.All(char.IsAsciiLetter))
        .Select(name => new Tweak.Method(name));

    /// <summary>For variables whose values, written one after the other, are tested against a pattern.</summary>
    public Clue Matching(string[] variables, PcrePattern pattern)
    {
        if (variables is ["REQUEST_URI" or "SCRIPT_URL" or "DOCUMENT_URI"])
        {
            return paths.OfUrlPattern(pattern, "");
        }

        if (variables is ["REQUEST_FILENAME" or "SCRIPT_FILENAME"])
        {
            return paths.OfFilePattern(pattern);
        }

        bool isHost = variables is ["HTTP_HOST" or "SERVER_NAME"] || (variables is [var only] && only.Is("HTTP:Host"));
        return Among(variables, PatternExamples.Of(pattern, isHost ? HostFillers : [variables is ["QUERY_STRING"] ? paths.Filler : Tweak.Filler]).Take(MaxExamples))
            .Near(PatternEdges.Of(pattern).SelectMany(edge => Setting(variables, edge)));
    }

    /// <summary>For variables that are compared with some texts.</summary>
    public Clue Among(string[] variables, IEnumerable<ByteString> wanted, IEnumerable<ByteString>? unwanted = null) => Clue.Of(
        wanted.SelectMany(text => Setting(variables, text)),
        (unwanted ?? []).SelectMany(text => Setting(variables, text)).Concat(variables.SelectMany(Unsetting)));

    private static string? HeaderOf(string variable) => variable switch
    {
        ['H', 'T', 'T', 'P', ':', .. var name] => name,
        ['H', 'T', 'T', 'P', '_', .. var name] =>
            CultureInfo.InvariantCulture.TextInfo.ToTitleCase(name.Lower().Replace('_', '-')),
        _ => null,
    };

    private static IEnumerable<Tweak> Unsetting(string variable) => variable switch
    {
        _ when variable == "SERVER_NAME" || HeaderOf(variable).Is("Host") => [new Tweak.Host("other.example")],
        _ when HeaderOf(variable) is { } name => [.. Header(name, name.Is("Referer") ? "https://elsewhere.example/" : Other), .. Header(name, null)],
        "QUERY_STRING" => [new Tweak.Query("a=1"), new Tweak.Query(null)],
        "REQUEST_METHOD" => Methods(["POST", "GET", "PUT"]),
        "REMOTE_ADDR" or "REMOTE_HOST" => [new Tweak.Client(null)],
        "REMOTE_USER" or "LA-U:REMOTE_USER" => [new Tweak.User(Other)],
        _ => [],
    };

    // The Host header with the text's own port, or none if it has none. Then the likeliest name as a browser sends it.
    private static IEnumerable<Tweak> HostNamed(ByteString text)
    {
        (ByteString name, ByteString? port) = text.Lower().Cut(':');
        name = name.StartsWith('.') ? "www" + name : name;
        string[] names = name.EndsWith('.') ? [(name + "example.com").ToString()] : [name.ToString(), ("www." + name).ToString(), (name + ".example.com").ToString()];
        names = Array.FindAll(names, Origin.IsName);
        IEnumerable<Tweak> asWritten = names.Select(each => new Tweak.Host(each, HostSuffixFor(port)?.ToString()));
        return asWritten.Concat(names.Take(1).Select(each => new Tweak.Host(each)));
    }

    private static ByteString? HostSuffixFor(ByteString? port) => port switch
    {
        null => "",
        _ when ushort.TryParse(port.ToString(), NumberStyles.None, null, out ushort number) && number > 0 => ":" + port,
        _ => null,
    };

    private static IEnumerable<Tweak> Query(ByteString text)
    {
        string query = string.Concat(text.Latin1.Select(c => c is <= ' ' or > '~' or '#' ? $"%{(int)c:X2}" : c.ToString()));
        return query == "" ? [new Tweak.Query(null)] : [new Tweak.Query(query), new Tweak.Parameter(query)];
    }

    // A pattern such as [A-Z]{3,9} gives AAA, which stands for any method.
    private static bool LooksLikeMethod(string word) =>
        word.Length > 2 && word.Distinct().Count() > 1 && word == word.Upper();

    // The pattern may hold any part of "GET /path?query HTTP/1.1".
    private static IEnumerable<Tweak> RequestLine(ByteString text)
    {
        ByteString[] words = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        ByteString? target = words.FirstOrDefault(word => word.AsSpan().ContainsAny("/?.%") && !word.Begins("HTTP"));
        (ByteString path, ByteString? query) = (target ?? "").Cut('?');
        IEnumerable<Tweak> methods = Methods(words.Take(1).Select(word => word.ToString()).Where(LooksLikeMethod));
        if (target is null || target.Any(c => c is < ' ' or > '~' or '#'))
        {
            return methods;
        }

        Tweak withQuery = new Tweak.Query(query is null or [] ? null : query);
        Tweak whole = path.StartsWith('/') ? new Tweak.Path(path) : new Tweak.Suffix(path);
        Tweak[] targets = [whole.Then(withQuery), new Tweak.Suffix(path).Then(withQuery)];
        return methods.Select(method => method.Then(targets[0])).Concat(targets);
    }

    private IEnumerable<Tweak> Setting(string[] variables, ByteString text)
    {
        // As in %{HTTP_HOST}%{REQUEST_URI}.
        int slash = text.IndexOf('/');
        if (variables is ["HTTP_HOST" or "SERVER_NAME", var second, ..] && slash > 0)
        {
            IEnumerable<Tweak> likeliest = Setting(second, text[slash..]).Take(1);
            return likeliest.SelectMany(path => HostNamed(text[..slash]).Select(path.Then));
        }

        return variables.SelectMany(variable => Setting(variable, text));
    }

    private IEnumerable<Tweak> Setting(string variable, ByteString text) => variable switch
    {
        _ when variable == "SERVER_NAME" || HeaderOf(variable).Is("Host") => HostNamed(text),
        _ when HeaderOf(variable) is { } name => Header(name, text),
        "QUERY_STRING" => Query(text),
        "REQUEST_METHOD" => Methods([text.ToString()]),
        "REMOTE_ADDR" or "REMOTE_HOST" or "CONN_REMOTE_ADDR" when Subnet.Parse(text.ToString()) is { } subnet =>
            OfClients([subnet]).Meets,
        "REMOTE_USER" or "LA-U:REMOTE_USER" when text != "" => [new Tweak.User(text.ToString())],
        "REQUEST_URI" or "SCRIPT_URL" or "DOCUMENT_URI" => [Tweak.Path.Of(text)],
        "REQUEST_FILENAME" or "SCRIPT_FILENAME" => [Tweak.Path.Of(paths.UrlOf(text) ?? text)],
        "PATH_INFO" => [new Tweak.Suffix(Urls.Escape(text))],
        "THE_REQUEST" => RequestLine(text),
        Backreference => [new Tweak.Fill(Urls.Escape(text))],
        _ => [],
    };
}

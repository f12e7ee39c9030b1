using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Expressions;

/// <summary>The names that httpd and its modules define for expressions, and where each may be used.</summary>
internal static class Vocabulary
{
    public const string FileTests = "defsLhx";
    public const string SubrequestTests = "UAF";

    private const string OtherTests = "nzTR";

    private static readonly Dictionary<string, string> HeaderVariables = new()
    {
        ["HTTP_ACCEPT"] = "Accept",
        ["HTTP_COOKIE"] = "Cookie",
        ["HTTP_FORWARDED"] = "Forwarded",
        ["HTTP_HOST"] = "Host",
        ["HTTP_PROXY_CONNECTION"] = "Proxy-Connection",
        ["HTTP_REFERER"] = "Referer",
        ["HTTP_USER_AGENT"] = "User-Agent",
    };

    private static readonly HashSet<string> CoreVariables =
    [
        "API_VERSION", "AUTH_TYPE", "CONN_LOG_ID", "CONN_REMOTE_ADDR", "CONTENT_TYPE", "CONTEXT_DOCUMENT_ROOT",
        "CONTEXT_PREFIX", "DOCUMENT_ROOT", "DOCUMENT_URI", "HANDLER", "HTTP2", "HTTPS", "IPV6", "IS_SUBREQ",
        "LAST_MODIFIED", "PATH_INFO", "QUERY_STRING", "REMOTE_ADDR", "REMOTE_HOST", "REMOTE_IDENT", "REMOTE_PORT",
        "REMOTE_USER", "REQUEST_FILENAME", "REQUEST_LOG_ID", "REQUEST_METHOD", "REQUEST_SCHEME", "REQUEST_STATUS",
        "REQUEST_URI", "SCRIPT_FILENAME", "SCRIPT_GROUP", "SCRIPT_USER", "SERVER_ADMIN", "SERVER_NAME", "SERVER_PORT",
        "SERVER_PROTOCOL", "SERVER_PROTOCOL_VERSION", "SERVER_PROTOCOL_VERSION_MAJOR", "SERVER_PROTOCOL_VERSION_MINOR",
        "SERVER_SOFTWARE", "THE_REQUEST", "TIME", "TIME_DAY", "TIME_HOUR", "TIME_MIN", "TIME_MON", "TIME_SEC",
        "TIME_WDAY", "TIME_YEAR",
    ];

    private static readonly HashSet<string> CoreFunctions =
    [
        "req", "http", "req_novary", "resp", "reqenv", "osenv", "note", "env", "file", "filesize",
        .. StringFunctions.Names,
    ];

    private static readonly HashSet<string> BinaryTests = ["ipmatch", "fnmatch", "strmatch", "strcmatch"];

    /// <summary>The variables that need no module.</summary>
    public static IEnumerable<string> Variables => CoreVariables.Concat(HeaderVariables.Keys);

    /// <summary>The request header that a variable stands for; null for any other variable.</summary>
    public static string? HeaderOf(string variable) => HeaderVariables.GetValueOrDefault(variable);

    /// <summary>Whether the node's name, if it has one, belongs to the core or to a loaded module of httpd's.</summary>
    public static bool IsDefined(ExpressionNode node, ExpressionOptions options) => node switch
    {
        VariableNode variable when CoreVariables.Contains(variable.Name) => true,
        VariableNode variable when HeaderVariables.ContainsKey(variable.Name) => true,
        FunctionNode function when CoreFunctions.Contains(function.Name) => true,
        VariableNode or FunctionNode or InFunctionNode => ModuleOf(node) is { } module && options.HasModule(module),
        UnaryTestNode test => (FileTests + SubrequestTests + OtherTests).Contains(test.Name),
        BinaryTestNode test => BinaryTests.Contains(test.Name),
        _ => true,
    };

    /// <summary>The module that defines the node's name, where the core does not.</summary>
    public static string? ModuleOf(ExpressionNode node) => node switch
    {
        VariableNode variable when variable.Name.StartsWith("SSL_", StringComparison.Ordinal) => "ssl",
        VariableNode variable when variable.Name.StartsWith("HC_", StringComparison.Ordinal) => "proxy_hcheck",
        FunctionNode { Name: "ssl" } or InFunctionNode { Name: "peerextlist" } => "ssl",
        FunctionNode { Name: "hc" } => "proxy_hcheck",
        _ => null,
    };

    /// <summary>Why httpd refuses the node itself; null where it does not.</summary>
    public static string? FaultOf(ExpressionNode node, ExpressionOptions options) => node switch
    {
        _ when !IsDefined(node, options) => options.MayHaveOtherModules ? null : UndefinedFault(node),
        FunctionNode { Name: "file" or "filesize" } when options.Restricted || options.InHtaccess => Refusal(node),
        UnaryTestNode test when options.Restricted && FileTests.Contains(test.Name) => Refusal(node),
        UnaryTestNode { Name: 'R' } test => SubnetFault(node, test.Operand),
        BinaryTestNode { Name: "ipmatch" } test => SubnetFault(node, test.Right),
        _ => null,
    };

    /// <summary>What to throw for a name whose value only its module knows.</summary>
    public static UndecidedException NotModelled(ExpressionNode node) =>
        new(UndecidedCodes.Module, $"The expression uses {Describe(node)}, which belongs to a module that is not modelled.");

    /// <summary>The variables and functions of an expression that not every release of 2.4 has, each with the first that does.</summary>
    public static IEnumerable<(string Name, int Release)> NewerNamesIn(ExpressionNode tree) =>
        from node in tree.DescendantsAndSelf()
        let name = (node as VariableNode)?.Name ?? (node as FunctionNode)?.Name ?? ""
        let release = name switch { "HTTP2" => 19, "REMOTE_PORT" => 26, "ldap" => 53, _ => name.Begins("SERVER_PROTOCOL_VERSION") ? 72 : 0 }
        where release > 0
        select (name, release);

    private static string Refusal(ExpressionNode node) => $"{Describe(node)} reads the disk, which is not allowed here";

    private static string UndefinedFault(ExpressionNode node)
    {
        if (ModuleOf(node) is { } module)
        {
            return $"{Describe(node)} needs mod_{module}";
        }

        if (node is VariableNode variable && variable.Name.StartsWith("HTTP_", StringComparison.Ordinal))
        {
            string header = variable.Name["HTTP_".Length..].Replace('_', '-');
            return $"{Describe(node)} does not exist; for a header, write %{{HTTP:{header}}}";
        }

        return $"{Describe(node)} does not exist";
    }

    private static string? SubnetFault(ExpressionNode test, WordNode subnet)
    {
        if (subnet is not LiteralNode { IsNumber: false } literal)
        {
            return $"{Describe(test)} needs a constant in quotes, such as '10.0.0.0/8'";
        }

        return Subnet.Parse(literal.Text.ToString()) is null ? $"'{literal.Text}' is not a subnet" : null;
    }

    private static string Describe(ExpressionNode node) => node switch
    {
        VariableNode variable => $"the variable %{{{variable.Name}}}",
        FunctionNode function => $"the function {function.Name}()",
        InFunctionNode function => $"the list function {function.Name}()",
        UnaryTestNode test => $"the operator -{test.Name}",
        BinaryTestNode test => $"the operator -{test.Name}",
        _ => throw new ArgumentOutOfRangeException(nameof(node)),
    };
}

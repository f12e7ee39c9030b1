using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Modules.Cgi;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>A <c>ProxyFCGISetEnvIf</c>.</summary>
/// <param name="Source">The directive.</param>
/// <param name="Condition">When it acts.</param>
/// <param name="Name">The variable.</param>
/// <param name="Value">Its value; null where the line removes it.</param>
internal sealed record FastCgiAssignment(Directive Source, BooleanExpression Condition, string Name, StringExpression? Value)
{
    public static FastCgiAssignment? Parse(Line line)
    {
        BooleanExpression condition = line.Condition(line.Bytes(0), 0);
        bool removes = line[1].StartsWith('!');
        if (line[1] == "!" || (removes && line.Count == 3 && line[2] != ""))
        {
            line.Refuse("to unset a variable, write !NAME and no value", 1);
            return null;
        }

        StringExpression? value = removes ? null : line.Template(line.Count == 3 ? line.Bytes(2) : "", 2);
        return line.IsFaulty ? null : new FastCgiAssignment(line.Directive, condition, line[1].TrimStart('!'), value);
    }
}

/// <summary>The exchange with a back end that speaks FastCGI, such as PHP-FPM.</summary>
internal static class FastCgiBackend
{
    private const string PathInfoVariable = "proxy-fcgi-pathinfo";

    private static readonly string[] OfScriptPath = ["SCRIPT_FILENAME", "SCRIPT_NAME", "PATH_INFO", "PATH_TRANSLATED"];

    public static int Exchange(Request request)
    {
        ProxySettings settings = ProxyModule.Instance.For(request);
        Table variables = CgiVariables.Of(request, ScriptOf(request, settings), areKept: true);
        MarkUnknownPaths(request, variables);
        settings.Assignments.ForEach(assignment => Assign(request, assignment));
        request.Exchange.Forwarded = ForwardedRequest.OfVariables(variables);

        ScriptReply.Take(request);
        int status = request.Status;
        if (request.Previous is not null || settings.OverrideOf(status) is not { } line)
        {
            return Status.Handled;
        }

        request.Applied(line, "httpd answers the script's {0} with a page of its own", Numbers.Text(status));
        request.Status = Status.Ok;
        return status;
    }

    /// <summary>Gives the request path info from the back end's path, where a variable asks for that.</summary>
    /// <param name="request">The request.</param>
    /// <param name="path">What follows the host in the back end's URL.</param>
    public static void SplitPath(Request request, ByteString path)
    {
        if (request.Environment[PathInfoVariable]?.Lower().ToString() is not { } rule)
        {
            return;
        }

        request.Notes.Set(PathInfoVariable, rule);
        int dot = rule == "first-dot" ? path.IndexOf('.') : path.LastIndexOf('.');
        int slash = dot < 0 ? -1 : path.IndexOf('/', dot);
        request.PathInfo = rule switch
        {
            "full" => request.PathInfo,
            "first-dot" or "last-dot" => slash < 0 ? request.PathInfo : Urls.Unescape(path[slash..], c => c != '/'),
            "unescape" => Urls.Unescape(path, c => c != '/'),
            _ => path,
        };
    }

    // PHP-FPM wants the whole URL. Other back ends get its path.
    private static ByteString ScriptOf(Request request, ProxySettings settings)
    {
        ByteString script = request.Notes.Has("proxy-noquery") ? request.FileName!.Cut('?').Before : request.FileName!;
        if (settings.IsGenericFastCgi is not { } type)
        {
            return script;
        }

        request.Applied(type.Source, "shapes SCRIPT_FILENAME");
        ByteString path = "/" + script.Split('/', 4)[^1];
        return !type.Value ? script : request.Query is { Length: > 0 } query && path.Cut('?').After == query ? path.Cut('?').Before : path;
    }

    private static void MarkUnknownPaths(Request request, Table variables)
    {
        if (request.Notes[PathInfoVariable] == "full")
        {
            Array.ForEach(OfScriptPath, name => variables.MarkUnknown(name, request.Unknowable(name, UndecidedCodes.Disk)));
        }
        else if (request.Environment.Has("BALANCER_NAME") && request.IsBefore(ProxyChanges.BalancerUrls))
        {
            Array.ForEach(OfScriptPath, name => variables.MarkUnknown(name, request.Unknowable(name, UndecidedCodes.Version)));
        }
        else if (request.IsBefore(ProxyChanges.ScriptName))
        {
            variables.MarkUnknown("SCRIPT_FILENAME", request.Unknowable("SCRIPT_FILENAME", UndecidedCodes.Version));
        }
        else if (request.EntryFor("", asked => asked.Notes[Balancing.MemberNote]).Doubt is { } ofMember)
        {
            variables.MarkUnknown("SCRIPT_FILENAME", ofMember);
        }
    }

    private static void Assign(Request request, FastCgiAssignment assignment)
    {
        int mark = request.Exchange.Doubts.Mark;
        bool holds = request.Holds(assignment.Source, assignment.Condition, varies: true, out PcreMatch? groups) == true;
        if (!holds)
        {
            request.Tried(assignment.Source, false, "its condition is false");
        }
        else if (assignment.Value is null)
        {
            request.Environment.Remove(assignment.Name);
            request.Applied(assignment.Source, "removes the variable {0}", assignment.Name);
        }
        else
        {
            request.Environment.Set(assignment.Name, request.Expand(assignment.Source, assignment.Value, groups));
            request.Applied(assignment.Source, "sets the variable {0}", assignment.Name);
        }

        if (request.Exchange.Doubts.TakeSince(mark) is { } doubt)
        {
            request.Environment.MarkUnknown(assignment.Name, doubt);
        }
    }
}

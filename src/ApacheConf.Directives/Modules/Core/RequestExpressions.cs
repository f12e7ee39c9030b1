using System.Net;
using System.Net.Sockets;
using ApacheConf.Directives.Expressions;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Core;

/// <summary>Evaluates expressions for a request.</summary>
internal static class RequestExpressions
{
    /// <summary>What a condition gives where it ran no pattern with groups.</summary>
    public static readonly PcreMatch NoGroups = new("", [], []);

    /// <summary>Whether a condition is true; null where httpd fails to evaluate it.</summary>
    public static bool? Holds(this Request request, Directive source, BooleanExpression condition, bool varies = true) =>
        request.Holds(source, condition, varies, out _);

    /// <summary>The same, with the groups of its last regular expression; null where that did not match.</summary>
    public static bool? Holds(this Request request, Directive source, BooleanExpression condition, bool varies, out PcreMatch? groups)
    {
        Context context = new(request, source, varies) { Backreferences = NoGroups };
        request.Uses(source, condition.Text);
        bool? holds = context.Run<bool?>(() => condition.Evaluate(context), guess: false);
        groups = context.Backreferences;
        return holds;
    }

    /// <summary>An expression's text; null where httpd fails to evaluate it.</summary>
    public static ByteString? Expand(this Request request, Directive source, StringExpression template, PcreMatch? groups = null)
    {
        Context context = new(request, source, varies: true) { Backreferences = groups };
        request.Uses(source, template.Text);
        ByteString? text = context.Run<ByteString?>(() => template.Evaluate(context), guess: "");
        return text is null ? null : request.Exchange.Bounded(source, text);
    }

    /// <summary>The same for an argument that older versions take for plain text.</summary>
    public static ByteString? ExpandSince(this Request request, VersionChange change, Directive source, StringExpression template) =>
        template.Text.AsSpan().ContainsAny('%', '$', '\\') && request.IsBefore(change) ? template.Text : request.Expand(source, template);

    private sealed class Context(Request request, Directive source, bool varies) : ExpressionContext
    {
        private List<string>? _varied;
        private bool _mayAssume;
        private bool _assumes;

        public override IPAddress ClientAddress => request.Client;

        public T? Run<T>(Func<T> evaluate, T guess)
        {
            request.Exchange.Spend(source, 100);
            _varied = null;
            try
            {
                T value = evaluate();
                if (_varied is not null)
                {
                    request.ResponseHeaders.Append("Vary", string.Join(", ", _varied));
                }

                return value;
            }
            catch (UndecidedException) when (_mayAssume && !_assumes)
            {
                // The doubt matters. Once more, with the ordinary value in its place.
                _assumes = true;
                return Run(evaluate, guess);
            }
            catch (UndecidedException undecided)
            {
                request.Doubt(source, undecided.Code, undecided.Message);
                return guess;
            }
            catch (ExpressionFailedException)
            {
                request.Note(source, "the expression cannot be evaluated");
                return default;
            }
        }

        public override ByteString Variable(string name) => Known(() => name switch
        {
            "CONTENT_TYPE" => request.KnownContentType() ?? "",
            "HANDLER" => request.Handler ?? (request is { Phase: Phase.Output, Method: not "OPTIONS" } ? TypeAsHandler() : ""),
            "REQUEST_STATUS" => Numbers.Text(request.Status),
            "DOCUMENT_URI" => request.Environment["DOCUMENT_URI"] ?? request.Path,
            "IPV6" => request.Exchange.Peer.AddressFamily == AddressFamily.InterNetworkV6 ? "on" : "off",
            "HTTP2" => "off",
            "REQUEST_LOG_ID" or "CONN_LOG_ID" => "",
            "SERVER_PROTOCOL_VERSION" => request.Parent is null ? "1001" : "0",
            "SERVER_PROTOCOL_VERSION_MAJOR" or "SERVER_PROTOCOL_VERSION_MINOR" => request.Parent is null ? "1" : "0",
            _ when name.Begins("SSL_") => ServerVariables.Ssl(request, source, name),
            _ => ServerVariables.Find(request, source, name) ?? ServerVariables.DoubtAbout(request, source, UndecidedCodes.Machine, name),
        });

        public override bool VariesBy(string header) => base.VariesBy(header) || (varies && request.IsBefore(CoreChanges.VaryHost));

        public override ByteString RequestHeader(string name, bool vary)
        {
            if (vary && varies)
            {
                (_varied ??= []).Add(name);
            }

            return Known(() => request.RequestHeaders[name]) ?? "";
        }

        public override ByteString ResponseHeader(string name) => Known(() =>
        {
            if (name.Is("ETag") || name.Is("Last-Modified") || name.Is("Content-Length"))
            {
                return ServerVariables.DoubtAbout(request, source, UndecidedCodes.Disk, "resp:" + name);
            }

            return request.ResponseHeaders[name] ?? request.AlwaysHeaders[name] ?? "";
        });

        public override ByteString? Environment(string name) => Known(() => request.Environment[name]);

        public override ByteString? Note(string name) => request.Notes[name];

        public override ByteString? ProcessEnvironment(string name) => ServerVariables.OfProcess(request, name);

        public override ByteString Ssl(string name) => Known(() => ServerVariables.Ssl(request, source, name));

        // Here -x looks at a link itself, and every link may be executed.
        public override bool TestFile(char test, ByteString path) => Known(() => FileTests.OfDisk(request, source, test, path) || (test == 'x' && FileTests.OfDisk(request, source, 'L', path)));

        public override bool TestSubrequest(char test, ByteString target) =>
            test == 'F' ? FileTests.OfFetchedFile(request, source, target) : FileTests.OfUrl(request, source, target);

        public override ByteString? ReadFile(ByteString path) =>
            Known(() => FileToRead(path).Kind == FileKind.File ? request.ReadFile(source, path, text => text) : null);

        public override long FileSize(ByteString path) =>
            Known(() => FileToRead(path)) is { Kind: FileKind.File } file ? file.Entry?.Length ?? 1 : 0;

        public override long FileModified(ByteString path)
        {
            SiteFile file = Known(() => request.FileAt(source, path));
            DateTimeOffset? time = file.Kind == FileKind.File ? request.Exchange.Files.Modified(file) : null;
            return (time - DateTimeOffset.UnixEpoch)?.Ticks / TimeSpan.TicksPerMicrosecond ?? 0;
        }

        private SiteFile FileToRead(ByteString path)
        {
            // Only an older httpd comes here from an .htaccess file. Asking notes that in the trace.
            _ = source.View.Owner.IsHtaccess && request.IsBefore(VersionChange.FilesInHtaccess);
            return request.FileAt(source, path);
        }

        // While the answer is made, the type that it started with stands in for a missing handler.
        private string TypeAsHandler()
        {
            _ = request.KnownContentType();
            return MimeNotes.Plain(request.TypeAtHandler ?? "");
        }

        // The evaluator is told of a doubt, since the rest of the expression may make it harmless.
        private T Known<T>(Func<T> read)
        {
            int mark = request.Exchange.Doubts.Mark;
            T value = read();
            if (_assumes || request.Exchange.Doubts.TakeSince(mark) is not { } doubt)
            {
                return value;
            }

            _mayAssume |= doubt.Assumption is not null;
            throw new UndecidedException(doubt.Code, doubt.Reason);
        }
    }
}

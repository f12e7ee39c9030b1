using System.Collections.Concurrent;
using System.IO.Abstractions;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using ApacheConf.LanguageServer.Documents;
using ApacheConf.LanguageServer.Features;
using ApacheConf.LanguageServer.Protocol;

namespace ApacheConf.LanguageServer;

/// <summary>
/// The language server. One thread reads the messages and keeps the texts. Each request runs on another, with the texts
/// as they were when it arrived.
/// </summary>
public sealed class Server : IDisposable
{
    // How long work that is under way may hold up the end.
    private static readonly TimeSpan LastWait = TimeSpan.FromSeconds(2);

    private readonly Connection _connection;
    private readonly Diagnoser _diagnoser;
    private readonly ConcurrentDictionary<Task, (string Id, CancellationTokenSource Cancellation)> _running = [];
    private Workspace _workspace;
    private bool _isInitialized;
    private bool _isShutDown;

    private Server(Stream input, Stream output, IFileSystem files)
    {
        _connection = new Connection(new BufferedStream(input), output);
        _diagnoser = new Diagnoser(_connection);
        _workspace = new Workspace(files, []);
    }

    /// <summary>Serves one editor until it says <c>exit</c>, or the input ends.</summary>
    /// <returns>Whether the editor had asked for a shutdown before that.</returns>
    public static bool Run(Stream input, Stream output, IFileSystem files)
    {
        using Server server = new(input, output, files);
        while (server.TakeNext())
        {
        }

        server.FinishWork();
        return server._isShutDown;
    }

    /// <summary>Cancels the work on diagnostics.</summary>
    public void Dispose() => _diagnoser.Dispose();

    private static JsonObject Initialize() => new()
    {
        ["capabilities"] = DocumentRequests.Capabilities(),
        ["serverInfo"] = new JsonObject
        {
            ["name"] = "apacheconf",
            ["version"] = typeof(Server).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion,
        },
    };

    private static JsonNode? IdOf(JsonElement message) => message.Optional("id") switch
    {
        { ValueKind: JsonValueKind.String } text => text.AsText(),
        { ValueKind: JsonValueKind.Number } number => JsonValue.Create(number),
        _ => null,
    };

    // False at the end. No message, however wrong, gets a failure past this method.
    private bool TakeNext()
    {
        JsonNode? id = null;
        bool wantsAnswer = true;
        try
        {
            if (_connection.Read() is not { } message)
            {
                return false;
            }

            id = IdOf(message);
            if (message.Optional("method") is not { ValueKind: JsonValueKind.String } name)
            {
                // The server asks nothing, so an answer needs none in turn.
                wantsAnswer = message.ValueKind != JsonValueKind.Object || !(message.TryGetProperty("result", out _) || message.TryGetProperty("error", out _));
                throw new RpcException(RpcException.InvalidRequest, "The message has no method.");
            }

            wantsAnswer = id is not null;
            return Take(name.AsText(), id, message.Optional("params") ?? default);
        }
        catch (IOException)
        {
            return false;
        }
        catch (Exception failure) when (wantsAnswer)
        {
            _connection.Refuse(id, RpcException.From(failure));
        }
        catch (Exception failure)
        {
            _connection.Log($"A message was not understood: {failure.Message}");
        }

        return true;
    }

    private bool Take(string method, JsonNode? id, JsonElement parameters)
    {
        if (id is not null)
        {
            TakeRequest(method, id, parameters);
        }
        else if (_isInitialized && !_isShutDown)
        {
            TakeNotification(method, parameters);
        }

        return method != "exit";
    }

    private void TakeRequest(string method, JsonNode id, JsonElement parameters)
    {
        switch (method)
        {
            case "initialize" when !_isInitialized:
                _isInitialized = true;
                _connection.Answer(id, Initialize());
                break;
            case var _ when !_isInitialized:
                throw new RpcException(RpcException.NotInitialized, "Send initialize first.");
            case var _ when _isShutDown || method == "initialize":
                throw new RpcException(RpcException.InvalidRequest, _isShutDown ? "The server is shut down." : "The server is initialized already.");
            case "shutdown":
                _isShutDown = true;
                FinishWork();
                _connection.Answer(id, null);
                break;
            default:
                Start(id, DocumentRequests.ByMethod.GetValueOrDefault(method) ?? throw new RpcException(RpcException.MethodNotFound, $"There is no method {method}."), parameters);
                break;
        }
    }

    private void TakeNotification(string method, JsonElement parameters)
    {
        switch (method)
        {
            case "textDocument/didOpen":
                Change(null, new OpenText(parameters.DocumentUri(), VersionIn(parameters), parameters.Object("textDocument").Text("text")));
                break;
            case "textDocument/didChange":
                OpenText before = _workspace.Find(parameters.DocumentUri()) ?? throw new RpcException(RpcException.InvalidParams, "The text is not open.");
                Change(before, parameters.Array("contentChanges").Aggregate(before, (text, change) => text.After(change)) with { Version = VersionIn(parameters) });
                break;
            case "textDocument/didClose":
                _diagnoser.Refresh(_workspace = _workspace.Without(parameters.DocumentUri()));
                break;
            case "textDocument/didSave" or "workspace/didChangeWatchedFiles":
                _diagnoser.Refresh(_workspace = _workspace.Renewed());
                break;
            case "$/cancelRequest":
                string? id = IdOf(parameters)?.ToJsonString();
                _running.Values.Where(request => request.Id == id).ToList().ForEach(request => request.Cancellation.Cancel());
                break;
        }

        static int VersionIn(JsonElement parameters) =>
            parameters.Object("textDocument") is var text && text.Optional("version") is null ? 0 : text.Number("version");
    }

    private void Change(OpenText? before, OpenText now)
    {
        _workspace = _workspace.With(now);
        _diagnoser.Refresh(_workspace, now, before);
    }

    private void Start(JsonNode id, Func<Request, JsonNode?> answer, JsonElement parameters)
    {
        (Workspace workspace, CancellationTokenSource cancellation) = (_workspace, new());
        OpenText? text = workspace.Find(parameters.DocumentUri());
        string key = id.ToJsonString();
        Task work = Task.Run(() =>
        {
            try
            {
                Analysis? analysis = text is null ? null : workspace.AnalysisOf(text, cancellation.Token);
                _connection.Answer(id.DeepClone(), analysis is null ? null : answer(new Request(analysis, parameters, _connection, cancellation.Token)));
            }
            catch (ApacheConfException)
            {
                // The options file has errors, which the diagnostics show.
                _connection.Answer(id, null);
            }
            catch (Exception failure)
            {
                _connection.Refuse(id, RpcException.From(failure));
            }
        });
        _running[work] = (key, cancellation);
        work.ContinueWith(done => _running.TryRemove(done, out _), TaskScheduler.Default);
    }

    private void FinishWork()
    {
        Task.WaitAny([Task.WhenAll([.. _running.Keys, _diagnoser.Checking])], LastWait);
        _diagnoser.Dispose();
    }
}

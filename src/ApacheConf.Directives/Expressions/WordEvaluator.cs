using System.Globalization;

namespace ApacheConf.Directives.Expressions;

/// <summary>Works out the words of one evaluation, in httpd's order, which shows in Vary.</summary>
internal sealed class WordEvaluator(ExpressionOptions options, ExpressionContext context)
{
    private const int MaxDepth = 20;
    private const int MaxFileSize = 10 << 20;
    private const int MaxLength = 64 << 20;

    private long _bytesJoined;

    /// <summary>The request headers that were read and that belong in Vary.</summary>
    public List<string> Varied { get; } = [];

    /// <summary>One level further down, as httpd counts levels.</summary>
    public static int Deeper(int depth) => depth < MaxDepth
        ? depth + 1
        : throw new ExpressionFailedException($"it is nested more than {MaxDepth} levels deep");

    /// <summary>Whether evaluating the node itself may add to <see cref="Varied"/>.</summary>
    public bool MayVary(ExpressionNode node) => node switch
    {
        VariableNode variable => Vocabulary.HeaderOf(variable.Name) is { } header && context.VariesBy(header),
        FunctionNode { Name: "req" or "http", Argument: LiteralNode header } => context.VariesBy(header.Value.ToString()),
        _ => node is FunctionNode { Name: "req" or "http" },
    };

    public ByteString Evaluate(WordNode word, int depth)
    {
        depth = Deeper(depth);
        if (!Vocabulary.IsDefined(word, options) || Vocabulary.ModuleOf(word) == "proxy_hcheck")
        {
            throw Vocabulary.NotModelled(word);
        }

        return word switch
        {
            LiteralNode literal => literal.Text,
            BackreferenceNode reference => context.Backreferences?[reference.Group] ?? "",
            VariableNode variable => Variable(variable.Name),
            FunctionNode function => Call(function.Name, Evaluate(function.Argument, depth)) ?? "",
            ConcatenationNode { Left: ConcatenationNode } => JoinFromRight(word, depth),
            _ => JoinFromLeft(word, depth),
        };
    }

    private ByteString Variable(string name) =>
        Vocabulary.HeaderOf(name) is { } header ? Header(header) : context.Variable(name);

    private ByteString? Call(string function, ByteString argument) => function switch
    {
        "req" or "http" => Header(argument.ToString()),
        "req_novary" => context.RequestHeader(argument.ToString(), vary: false),
        "resp" => context.ResponseHeader(argument.ToString()),
        "reqenv" => context.Environment(argument.ToString()),
        "osenv" => context.ProcessEnvironment(argument.ToString()),
        "note" => context.Note(argument.ToString()),
        "env" => context.Note(argument.ToString()) ?? context.Environment(argument.ToString()) ?? context.ProcessEnvironment(argument.ToString()),
        "ssl" => context.Ssl(argument.ToString()),
        "file" => File(argument),
        "filesize" => context.FileSize(argument).ToString(CultureInfo.InvariantCulture),
        _ => Counted(StringFunctions.Apply(function, argument)),
    };

    private ByteString Header(string name)
    {
        if (context.VariesBy(name))
        {
            Varied.Add(name);
        }

        return context.RequestHeader(name, vary: false);
    }

    private ByteString File(ByteString path)
    {
        ByteString? content = context.ReadFile(path);
        if (content is null || content.Length > MaxFileSize)
        {
            throw new ExpressionFailedException($"{path} cannot be read, or is over 10 MiB");
        }

        return StringFunctions.UpToNul(content);
    }

    private ByteString JoinFromRight(WordNode word, int depth)
    {
        Stack<ByteString> parts = new();
        while (word is ConcatenationNode pair)
        {
            parts.Push(Counted(Evaluate(pair.Right, depth)));
            word = pair.Left;
        }

        parts.Push(Counted(Evaluate(word, depth)));
        return ByteString.Concat(parts);
    }

    private ByteString JoinFromLeft(WordNode word, int depth)
    {
        List<ByteString> parts = [];
        while (word is ConcatenationNode pair)
        {
            parts.Add(Counted(Evaluate(pair.Left, depth)));
            word = pair.Right;
        }

        parts.Add(Counted(Evaluate(word, depth)));
        return ByteString.Concat(parts);
    }

    // Stops a value that doubles at each step.
    private ByteString Counted(ByteString part)
    {
        _bytesJoined += part.Length;
        return _bytesJoined <= MaxLength
            ? part
            : throw new UndecidedException(UndecidedCodes.Limit, "The expression builds more than 64 MiB of text.");
    }
}

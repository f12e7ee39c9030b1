using ApacheConf.Patterns;

namespace ApacheConf.Directives.Expressions;

/// <summary>One evaluation of a condition.</summary>
internal sealed class ConditionEvaluator(BooleanExpression expression, ExpressionContext context)
{
    private readonly WordEvaluator _words = new(expression.Options, context);
    private bool? _readsBackreferences;

    private bool ReadsBackreferences =>
        _readsBackreferences ??= context.KeepsBackreferences || expression.Nodes.OfType<BackreferenceNode>().Any();

    public bool Run(ConditionNode root)
    {
        bool result = Evaluate(root, depth: 0);
        if (context.RecordsVary)
        {
            _words.Varied.ForEach(header => context.RequestHeader(header, vary: true));
        }

        return result;
    }

    // A negation and the right side of a junction cost httpd no level.
    private bool Evaluate(ConditionNode node, int depth)
    {
        depth = WordEvaluator.Deeper(depth);
        bool negated = false;
        while (true)
        {
            if (node is NotNode not)
            {
                negated = !negated;
                node = not.Operand;
            }
            else if (node is JunctionNode junction)
            {
                bool decisive = junction.Kind == ExpressionKind.Or;
                if (Settles(junction, decisive, depth))
                {
                    return decisive != negated;
                }

                node = junction.Right;
            }
            else
            {
                return Test(node, depth) != negated;
            }
        }
    }

    /// <summary>Whether the junction has the decisive value, without a need to go on to its right side.</summary>
    private bool Settles(JunctionNode junction, bool decisive, int depth)
    {
        UndecidedException doubt;
        try
        {
            return Evaluate(junction.Left, depth) == decisive;
        }
        catch (UndecidedException undecided)
        {
            doubt = undecided;
        }

        // The doubt has no bearing if a later operand settles it, and nothing on the way leaves a trace.
        foreach (ConditionNode operand in junction.Chain().TakeWhile(LeavesNoTrace).Skip(1))
        {
            try
            {
                if (Evaluate(operand, depth) == decisive)
                {
                    return true;
                }
            }
            catch (UndecidedException)
            {
                // A later operand may still settle it.
            }
            catch (ExpressionFailedException)
            {
                break;
            }
        }

        throw doubt;
    }

    private bool LeavesNoTrace(ConditionNode operand) => !operand.DescendantsAndSelf().Any(MayLeaveTrace);

    private bool MayLeaveTrace(ExpressionNode node) => node switch
    {
        MatchNode regex => ReadsBackreferences && expression.PatternOf(regex.Pattern).HasGroups,
        FunctionNode { Name: "file" } => true, // It may fail.
        _ => context.RecordsVary && _words.MayVary(node),
    };

    private bool Test(ConditionNode node, int depth) => node switch
    {
        _ when !Vocabulary.IsDefined(node, expression.Options) => throw Vocabulary.NotModelled(node),
        ConstantNode constant => constant.IsTrue,
        ComparisonNode comparison => Compare(comparison, depth),
        MatchNode regex => Match(regex, _words.Evaluate(regex.Subject, depth)) != regex.IsNegated,
        InListNode list => IsIn(_words.Evaluate(list.Subject, depth), list.Items, depth),
        InFunctionNode function => IsInCertificate(function, depth),
        UnaryTestNode test => Unary(test.Name, _words.Evaluate(test.Operand, depth)),
        BinaryTestNode test => Binary(test, depth),
        _ => throw new ArgumentOutOfRangeException(nameof(node)),
    };

    // httpd, as compiled, works out the right side of an operator first.
    private bool Compare(ComparisonNode comparison, int depth)
    {
        ByteString right = _words.Evaluate(comparison.Right, depth);
        ByteString left = _words.Evaluate(comparison.Left, depth);
        return StringTests.Compare(left, comparison.Relation, comparison.OfIntegers, right);
    }

    private bool Binary(BinaryTestNode test, int depth)
    {
        ByteString right = _words.Evaluate(test.Right, depth);
        ByteString left = _words.Evaluate(test.Left, depth);
        return StringTests.Binary(left, test.Name, right);
    }

    private bool Unary(char test, ByteString operand) => test switch
    {
        'n' => operand.Length > 0,
        'z' => operand.Length == 0,
        'T' => StringTests.IsTruthy(operand),
        'R' => Subnet.Parse(operand.ToString())!.Contains(context.ClientAddress),
        _ when Vocabulary.SubrequestTests.Contains(test) => context.TestSubrequest(test, operand),
        _ => context.TestFile(test, operand),
    };

    // httpd tries the last item first.
    private bool IsIn(ByteString subject, IReadOnlyList<WordNode> items, int depth) =>
        items.Reverse().Any(item => _words.Evaluate(item, depth) == subject);

    private bool IsInCertificate(InFunctionNode function, int depth)
    {
        _words.Evaluate(function.Subject, depth);
        _words.Evaluate(function.Argument, depth);
        if (context.Variable("SSL_CLIENT_CERT").Length > 0)
        {
            throw new UndecidedException(UndecidedCodes.Connection, "PeerExtList() reads the extensions of the client's certificate.");
        }

        return false;
    }

    private bool Match(MatchNode node, ByteString subject)
    {
        PcrePattern pattern = expression.PatternOf(node.Pattern);
        try
        {
            PcreMatch? match = pattern.Match(subject);
            if (pattern.HasGroups)
            {
                context.Backreferences = match;
            }

            return match is not null;
        }
        catch (PatternUnknownException unknown)
        {
            throw new UndecidedException(UndecidedCodes.Regex, unknown.Message);
        }
    }
}

using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Actions;

internal sealed class ActionsSettings
{
    /// <summary>The <c>Action</c> and <c>Script</c> lines. The last for a type or method counts.</summary>
    public List<Directive> Lines { get; init; } = [];
}

/// <summary>mod_actions: a script that answers for a media type or a method.</summary>
internal sealed class ActionsModule : Module<ActionsSettings>, IGivesClues
{
    private ActionsModule()
        : base("actions")
    {
        Stores("Action Script", (settings, line) => settings.Lines.Add(line.Directive));
        On(Phase.Handler, Hook.Last, Run);
    }

    public static ActionsModule Instance { get; } = new();

    /// <summary>Whether an <c>Action</c> stands for the request's handler.</summary>
    public bool Answers(Request request) => request.Handler is { } handler && ActionFor(For(request), handler) is not null;

    public Clue ClueOf(Directive line, HostContent host) => line.Is("Script") ? VariableClues.OfMethods(line.Arguments.Take(1)) : Clue.None;

    protected override ActionsSettings Merge(ActionsSettings outer, ActionsSettings inner) =>
        new() { Lines = Lists.Join(outer.Lines, inner.Lines) };

    private static Directive? ActionFor(ActionsSettings settings, string handler) =>
        settings.Lines.FindLast(line => line.Is("Action") && line.Arguments[0].Is(handler));

    private static int Run(Request request, ActionsSettings settings)
    {
        // A GET with no query has no Script.
        Directive? script = request.IsGet && request.Query is null
            ? null
            : settings.Lines.FindLast(line => line.Is("Script") && SectionKinds.IsSameMethod(line.Arguments[0], request.Method));
        if (script is not null && request.Previous?.Previous is not null)
        {
            return Status.Declined;
        }

        string handler = request.Handler ?? (request.HasInheritedType && !request.IsBefore(CoreChanges.InheritedType) ? "" : MimeNotes.Plain(request.KnownContentType() ?? ""));
        Directive? action = ActionFor(settings, handler);
        if (request.Exchange.EndsBeforeActions && (action ?? script) is not null)
        {
            if (action is not null && request.Handler is not null)
            {
                request.HandOver();
            }

            return Status.Handled;
        }

        if (action is not null)
        {
            if (action.Arguments.Count < 3 && !request.Exchange.AssumesPages && IsMissing(request, action))
            {
                request.Applied(action, "there is no file {0}", request.FileName);
                return Status.NotFound;
            }

            request.Environment.Set("HANDLER", handler);
            script = action;
        }

        if (script is null)
        {
            return Status.Declined;
        }

        request.InternalRedirect = Urls.WithQuery(ByteString.Of(script.Arguments[1]) + Urls.Escape(request.Path), request.Query);
        (request.PassesOnType, request.RanAction) = (true, true);
        request.Applied(script, "gives {0}", request.InternalRedirect);
        return Status.Handled;
    }

    private static bool IsMissing(Request request, Directive action) =>
        request.File.Kind == FileKind.Unknown ? !request.AssumeOwnFile(action) : request.File.Kind == FileKind.Missing;
}

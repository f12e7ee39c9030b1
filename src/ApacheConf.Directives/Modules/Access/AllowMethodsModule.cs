using ApacheConf.Directives.Clues;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Sections;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Access;

internal sealed class AllowMethodsSettings
{
    /// <summary>Empty where every method is allowed.</summary>
    public Setting<string[]>? Methods { get; set; }
}

/// <summary>mod_allowmethods.</summary>
internal sealed class AllowMethodsModule : Module<AllowMethodsSettings>, IGivesClues
{
    private AllowMethodsModule()
        : base("allowmethods")
    {
        Stores("AllowMethods", (settings, line) =>
        {
            bool resets = line.Count == 1 && line[0].Is("reset");
            settings.Methods = new(resets ? [] : [.. settings.Methods?.Value ?? [], .. line.Arguments], line.Directive);
        });
        On(Phase.Access, Hook.ReallyFirst, Check);
    }

    public static AllowMethodsModule Instance { get; } = new();

    public Clue ClueOf(Directive line, HostContent host) => VariableClues.OfMethods(line.Arguments);

    protected override AllowMethodsSettings Merge(AllowMethodsSettings outer, AllowMethodsSettings inner) => inner;

    private static int Check(Request request, AllowMethodsSettings settings)
    {
        string[] methods = settings.Methods?.Value ?? [];
        if (methods.Length == 0 || Array.Exists(methods, method => SectionKinds.IsSameMethod(method, request.Method)))
        {
            return Status.Declined;
        }

        request.Applied(settings.Methods!.Source, "does not allow {0}", request.Method);
        return Status.MethodNotAllowed;
    }
}

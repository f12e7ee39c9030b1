using System.Text.RegularExpressions;
using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Files;
using ApacheConf.Loading;
using static ApacheConf.Directives.Authoring.DirectiveText;

namespace ApacheConf.Directives.Authoring;

/// <summary>Says what the word at one place means, in paragraphs of Markdown.</summary>
internal sealed partial class Describer(Cursor cursor)
{
    private const int MaxListed = 5;

    private readonly WrittenLine _line = cursor.Line;

    [GeneratedRegex(@"%\{(?<name>[\w-]+:?)[^{}]*\}")]
    private static partial Regex RequestVariable { get; }

    public string? Describe()
    {
        if (cursor.Word is not { } word)
        {
            return null;
        }

        string[] ofArgument = [.. OfName(), .. OfRequestVariable(), .. OfFlags(word), .. OfPath()];
        string?[] paragraphs = [LineStatus.Of(_line), .. ofArgument is [] ? OfDirective() : ofArgument];
        return string.Join("\n\n", paragraphs.OfType<string>()) is var text and not "" ? text : null;
    }

    private static string Listed(IEnumerable<string> items, string separator = ", ")
    {
        string[] all = [.. items.Distinct()];
        return string.Join(separator, all.Take(MaxListed)) + (all.Length > MaxListed ? $" and {all.Length - MaxListed} more" : "");
    }

    private IEnumerable<string> OfDirective() =>
        _line.Definition is { } definition ? Of(definition, _line.TakesArguments ? [.. new ModuleTrial(cursor).KeywordsAfter([])] : []) : [];

    private IEnumerable<string> OfName()
    {
        if (Mention.At(cursor) is not { IsDefinition: false } mention)
        {
            return [];
        }

        if (mention.Kind == NameKind.Variable && _line.Text.AsSpan(0, mention.Extent.Start).EndsWith("${"))
        {
            string[] values = [.. LineVariables.At(_line).Select(variables => ValueIn(variables, mention.Name))];
            return [$"{Code($"${{{mention.Name}}}")} is {Listed(values, ", or ")}."];
        }

        return new Navigator(_line.File.Files).DefinitionsOf(mention).Take(MaxListed)
            .Select(found => $"{Code(Shown(found.Line))} at line {found.Range.Line} of {Code(ConfigPath.Name(found.Line.File.Path))}");
    }

    private static string ValueIn(Variables variables, string name) =>
        variables.TextOf(name) is { } value ? Code(value) : "not defined in these files";

    private IEnumerable<string> OfRequestVariable()
    {
        if (RequestVariable.Matches(_line.Text).FirstOrDefault(match => cursor.Offset >= match.Index && cursor.Offset < match.Index + match.Length) is not { } found)
        {
            return [];
        }

        IEnumerable<Term> known = new ModuleTrial(cursor).KnownRequestVariables();
        return known.Where(term => term.Name.Is(found.Groups["name"].Value)).Select(term => $"{Code(found.Value)}: {term.Meaning}");
    }

    private IEnumerable<string> OfFlags(WrittenWord word)
    {
        if (ModuleTable.Hints.FlagsOf(_line.Key, cursor.WordIndex - 1) is not { } known || word.Value is not ['[', .. var flags, ']'])
        {
            return [];
        }

        IEnumerable<string> items =
            from flag in flags.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            let meaning = known.FirstOrDefault(term => term.IsNamed(flag.Cut('=').Before))?.MeaningWith(flag.Cut('=').After)
            select $"- {Code(flag)}: {meaning ?? "This is no flag that mod_rewrite documents."}";
        return [string.Join('\n', items)];
    }

    // A variable of several words shifts the arguments, and then the word's own path is not known.
    private IEnumerable<string> OfPath()
    {
        int index = cursor.WordIndex - 1;
        string[] paths =
        [
            .. _line.Directives
                .Where(line => _line.TakesArguments && index >= 0 && line.Arguments.Count == _line.Words.Count - 1 && line.IsPath(index))
                .Select(line => line.Arguments[index])
                .Where(path => !UnknownVariables.AreIn(path)),
        ];
        if (paths is [])
        {
            yield break;
        }

        yield return $"The path is {Listed(paths.Select(Code), ", or ")}.";
        if (_line.Role is Role.Include or Role.IncludeOptional)
        {
            string[] read = [.. new Navigator(_line.File.Files).IncludedBy(_line).Select(file => Code(ConfigPath.Name(file.Path)))];
            yield return read is [] ? "It brings no file here." : $"It brings {Listed(read)}.";
        }
    }
}

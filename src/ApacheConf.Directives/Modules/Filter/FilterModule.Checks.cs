using ApacheConf.Catalog;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using static ApacheConf.Directives.Values.ValueRules;

namespace ApacheConf.Directives.Modules.Filter;

// mod_filter, and the modules that are filters: compression, substitution, includes and the like.
internal sealed partial class FilterModule
{
    private static readonly string[] ExternalOptions =
        ["mode=", "ftype=", "enableenv=", "disableenv=", "intype=", "outtype=", "cmd=", "preservescontentlength"];

    private void DeclareChecks()
    {
        Checks("AddOutputFilterByType", CheckByType);
        Checks("FilterProvider", line => line.Require(ProviderKind.OutputFilter, line[1], 1));
        Checks("FilterProvider FilterDeclare", line => line.State<DeclaredFilters>().Add(line[0]));
        Checks("FilterProtocol FilterTrace", CheckIsDeclared);
        Checks("DeflateFilterNote BrotliFilterNote", CheckNote);
        ChecksFirst("DeflateAlterETag BrotliAlterETag", OneOf("AddSuffix", "NoChange", "Remove"));
        ChecksFirst("DeflateWindowSize", Number(1, 15));
        ChecksFirst("DeflateMemLevel DeflateCompressionLevel", Number(1, 9));
        ChecksFirst("DeflateBufferSize DeflateInflateRatioLimit DeflateInflateRatioBurst", Positive);
        ChecksFirst("DeflateInflateLimitRequestBody KeptBodySize", Size(0, isAlone: true));
        ChecksFirst("BrotliCompressionQuality", Number(0, 11));
        ChecksFirst("BrotliCompressionWindow", Number(10, 24));
        ChecksFirst("BrotliCompressionMaxInputBlock", Number(16, 24));
        ChecksFirst("BufferSize", Size(1));
        ChecksFirstSince2472("BufferSize", Length);
        ChecksEach(
            "CharsetOptions",
            OneOf("ImplicitAdd", "NoImplicitAdd", "TranslateAllMimeTypes", "NoTranslateAllMimeTypes"));
        ChecksEach("ExtFilterOptions", OneOf("LogStderr", "NoLogStderr", "Onfail=remove", "Onfail=abort"));
        Checks("ExtFilterDefine", CheckExternalFilter);
        ChecksFirst("XBitHack", OneOf("on", "off", "full"));
        ChecksFirst("SSIStartTag SSIEndTag", Unless(tag => !tag.Any(char.IsWhiteSpace), "a tag without spaces"));
        Checks("Substitute", CheckSubstitution);
        ChecksFirst("SubstituteMaxLineLength", Length);
        ChecksFirst("ModemStandard", OneOf("V.21", "V.26bis", "V.32", "V.34", "V.92"));
    }

    private static void CheckByType(Line line)
    {
        foreach (string filter in line[0].Split(';', StringSplitOptions.RemoveEmptyEntries))
        {
            line.Require(ProviderKind.OutputFilter, filter, 0);
            line.State<DeclaredFilters>().Add($"BYTYPE:{filter}");
        }
    }

    private static void CheckIsDeclared(Line line)
    {
        DeclaredFilters declared = line.State<DeclaredFilters>();
        if (!declared.Contains(line[0]) && !declared.Any(UnknownVariables.AreIn) && !line.Server.LacksFiles)
        {
            line.Refuse($"no FilterDeclare before it in this section has '{Problem.Brief(line[0])}'", 0);
        }
    }

    private static void CheckNote(Line line)
    {
        if (line.Count == 2 && line[1] != "")
        {
            line.Judge(0, OneOf("Ratio", "Input", "Output"));
        }
    }

    // mod_ext_filter splits its line itself, and only a command may be quoted.
    private static void CheckExternalFilter(Line line)
    {
        bool isInCommand = false;
        for (int i = 1; i < line.Count; i++)
        {
            if (!isInCommand)
            {
                line.Judge(
                    i,
                    Unless(word => ExternalOptions.Any(word.BeginsInAnyCase), "an option such as cmd= or mode="));
                line.Judge(i, word => word.BeginsInAnyCase("mode=") ? OneOf("mode=output", "mode=input")(word) : null);
            }

            isInCommand = (isInCommand || line[i].BeginsInAnyCase("cmd=\"")) && !EndsCommand(line[i]);
        }

        static bool EndsCommand(string word) => word is [.., not ('\\' or '='), '"'];
    }

    private static void CheckSubstitution(Line line)
    {
        ByteString[] parts = line.Bytes(0) is ['s' or 'S', var delimiter, .. var rest] ? rest.Split(delimiter, 3) : [];
        if (parts is not [not [], _, ..])
        {
            line.Refuse("it takes s/pattern/text/ and any of the flags i, n, f and q", 0);
            return;
        }

        ByteString flags = parts.ElementAtOrDefault(2)?.Lower() ?? "";
        if (flags.AsSpan().ContainsAnyExcept("infq"))
        {
            line.Refuse("the flags are i, n, f and q; if the text holds the delimiter, choose another", 0);
        }
        else if (!flags.Contains('n')
            && line.Server.Pattern(parts[0], ignoreCase: false, line.Directive).Error is { } fault)
        {
            line.Refuse($"PCRE cannot compile the pattern, because {fault}", 0);
        }
    }

    private sealed class DeclaredFilters : HashSet<string>;
}

using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Modules.Alias;
using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Modules.Headers;
using ApacheConf.Directives.Modules.Jk;
using ApacheConf.Directives.Modules.Proxy;
using ApacheConf.Directives.Modules.Rewrite;
using ApacheConf.Directives.Modules.SetEnvIf;
using ApacheConf.Directives.Modules.Wsgi;
using ApacheConf.Directives.Requests;

namespace ApacheConf.Directives.Comparing.Answers;

/// <summary>Finds the value that a module made of a line, for the lines that test something about a request.</summary>
internal sealed class TypedLines
{
    private readonly Dictionary<Directive, Dictionary<Directive, object>> _bySection = [];

    /// <summary>Null for any other line. The value of a <c>RewriteCond</c> is the rule that it belongs to.</summary>
    public object? ValueOf(Directive line)
    {
        if (line.Parent is null || line.Is("VirtualHost") || ModuleTable.ReaderOf(line) is null)
        {
            return null;
        }

        Directive section = ChangedLines.SectionAround(line);
        if (!_bySection.TryGetValue(section, out Dictionary<Directive, object>? values))
        {
            values = ValuesIn(ModuleTable.SettingsOf(section)).DistinctBy(value => value.Line).ToDictionary();
            _bySection[section] = values;
        }

        return values.GetValueOrDefault(line);
    }

    private static IEnumerable<(Directive Line, object Value)> ValuesIn(MergedSettings settings)
    {
        CoreSettings core = CoreModule.Instance.In(settings);
        RewriteSettings rewrite = RewriteModule.Instance.In(settings);
        SetEnvIfSettings variables = SetEnvIfModule.Instance.In(settings);
        CompatSettings clients = CompatModule.Instance.In(settings);
        Setting<ByteString>?[] files = [JkModule.Instance.In(settings).MountFile, AuthnModule.Instance.In(settings).GroupFile];
        IEnumerable<SectionPattern> sections = core.Directories.Concat(core.Locations).Concat(core.Files);
        return
        [
            .. sections.Select(section => Entry(section.Section, section)),
            .. core.Branches.Select(branch => Entry(branch.Section, branch)),
            .. core.Limits.Select(limit => Entry(limit.Source, limit)),
            .. rewrite.Rules.Select(rule => Entry(rule.Source, rule)),
            .. rewrite.Rules.SelectMany(rule => rule.Conditions.Select(condition => Entry(condition.Source, rule))),
            .. rewrite.Maps.Select(map => Entry(map.Source, map)),
            .. AliasModule.Instance.In(settings).Written.Select(rule => Entry(rule.Source, rule)),
            .. ProxyModule.Instance.In(settings).Written.Select(rule => Entry(rule.Source, rule)),
            .. WsgiModule.Instance.In(settings).Aliases.Select(alias => Entry(alias.Source, alias)),
            .. files.OfType<Setting<string>>().Select(file => Entry(file.Source, file)),
            .. HeadersModule.Instance.In(settings).Rules.Select(rule => Entry(rule.Source, rule)),
            .. variables.ServerRules.Concat(variables.SectionRules).Select(rule => Entry(rule.Source, rule)),
            .. clients.Allows.Concat(clients.Denies).Select(rule => Entry(rule.Source, rule)),
            .. LinesOf(AuthzModule.Instance.In(settings).Rules).Select(rule => Entry(rule.Source!, rule)),
        ];
    }

    private static (Directive, object) Entry(Directive line, object value) => (line, value);

    private static IEnumerable<RequireLine> LinesOf(Requirement? rule) => rule switch
    {
        RequirementGroup group => group.Members.SelectMany(LinesOf),
        RequireLine line => [line],
        _ => [],
    };
}

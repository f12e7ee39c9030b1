using ApacheConf.Directives.Modules;
using ApacheConf.Directives.Modules.Access;
using ApacheConf.Directives.Upgrading;
using ApacheConf.Loading;
using ApacheConf.Tree;

namespace ApacheConf.Directives.Authoring;

/// <summary>Turns the upgrade of a block into edits for an editor. It works on a load of its own.</summary>
internal sealed class UpgradeFixer(ApacheConfig config, OptionsFile? optionsFile, CancellationToken cancellation)
{
    public QuickFix? FixFor(IEnumerable<WrittenLine> lines)
    {
        // On a tag, the lines of its section count.
        IEnumerable<Directive> directives = lines.SelectMany(line => line.Directives.Take(1)).SelectMany(line => line.Children.Prepend(line));
        if (directives.FirstOrDefault(line => SectionRules.IsOld(line) || RetiredLines.HasRetiredName(line)) is not { } old)
        {
            return null;
        }

        // httpd 2.2 could not run one block of 2.4's lines, and its defaults and modules must change with them.
        LoadedConfig loaded = config.Loaded;
        bool isOf22 = loaded.Options.IsBefore24 || loaded.State.Modules.AreOfVersion22;
        return (isOf22 ? null : Try("Upgrade this block for httpd 2.4", new UpgradeBlock(TypedValues.SectionAround(old)), old))
            ?? Try("Upgrade the whole configuration for httpd 2.4", null, old);
    }

    private QuickFix? Try(string title, UpgradeBlock? block, Directive old)
    {
        ApacheConfig copy = config.LoadAgain(config.Loaded.Options with { CancellationToken = cancellation });
        UpgradeResult result;
        try
        {
            result = new UpgradeRun(copy, optionsFile?.ApplyTo(new SimulatorOptions()) ?? new SimulatorOptions(), cancellation) { Block = block }.Run();
        }
        catch (ApacheConfException)
        {
            // The diagnostics show what cannot be read.
            return null;
        }

        // The copy has the same rows. A link is nothing that an editor can make.
        IReadOnlyList<FileChange> changes = copy.GetChanges();
        NodeTable nodes = copy.Loaded.Written.Nodes;
        bool isRewritten = nodes[old.Index].Has(NodeFlags.Removed) || nodes.Retyped.ContainsKey(old.Index);
        if (!isRewritten || changes.Any(change => change.IsNew || change.IsToName))
        {
            return null;
        }

        string warning = result.Diagnostics is [var first, ..] ? $". Note: {first.Message}" : "";
        return new QuickFix(title + warning, [.. changes.Select(TextEdit.Of).OfType<TextEdit>()]);
    }
}

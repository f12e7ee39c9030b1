using ApacheConf.Directives.Probing;

namespace ApacheConf.Directives.Upgrading.Access;

/// <summary>A section's place in the order in which httpd merges sections. It is compared step by step, as a version number is.</summary>
internal sealed class MergeOrder
{
    private const int Servers = 0;
    private const int Folders = 1;
    private const int Files = 2;
    private const int Locations = 3;
    private const int Branches = 4;
    private const int AfterAll = int.MaxValue / 2;

    private readonly int[] _steps;

    private MergeOrder(params int[] steps) => _steps = steps;

    public static IComparer<MergeOrder> Comparer { get; } =
        Comparer<MergeOrder>.Create((one, other) => one._steps.AsSpan().SequenceCompareTo(other._steps));

    /// <summary>httpd merges the sections of one walk with each other, and then the result with what it had.</summary>
    public int Walk => _steps[0];

    public bool IsOfFolder => Walk == Folders;

    public static MergeOrder Of(SiteSection section)
    {
        int file = section.Server is null ? 2 : section.Host is null ? 0 : 1;
        int row = section.Source.Index;
        ByteString path = section.Folder ?? section.Pattern?.Text ?? "";
        int depth = path.AsSpan().Count('/') + (section.Pattern?.Regex is null ? 0 : AfterAll);
        return section.Kind switch
        {
            _ when section.IsServer => new(Servers, 0, file, 0),
            DirectiveContexts.Files => Of(section.Parent!).FilesAt(row),
            DirectiveContexts.If => Of(section.Parent!).BranchAt(row),
            DirectiveContexts.Location => new(Locations, file, row),
            DirectiveContexts.Proxy => new(Folders, 0, file, row),
            _ => new(Folders, depth, file, row),
        };
    }

    /// <summary>The place of a <c>&lt;Files&gt;</c> that is added at the end of this section, as the n-th of all that are added.</summary>
    public MergeOrder AddedFiles(int number) => FilesAt(AfterAll + number);

    /// <summary>The same for an <c>&lt;If&gt;</c>.</summary>
    public MergeOrder AddedBranch(int number) => BranchAt(AfterAll + number);

    private MergeOrder FilesAt(int row) => new([Files, .. _steps, row]);

    private MergeOrder BranchAt(int row) => new([Math.Max(Branches, Walk + 1), .. _steps, row]);
}

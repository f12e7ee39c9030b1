using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Requests;

/// <summary>
/// What one exchange has assumed about a site that is not on this machine. The assumptions agree with each other, so
/// that some real disk could make them all true: once a condition has found no <c>/www/a</c>, no handler finds it.
/// </summary>
internal sealed class AssumedFiles
{
    private readonly Dictionary<(ByteString Path, FileKind Kind), bool> _answers = [];
    private readonly Dictionary<ByteString, Undecided> _foldersOnTheWay = [];

    /// <summary>
    /// The doubts of <see cref="NoteFolderOnTheWay"/>, without those that a deeper file or folder implies.
    /// </summary>
    public IEnumerable<Undecided> FoldersOnTheWay => _foldersOnTheWay
        .Where(folder => !_answers.Any(answer => answer.Value && answer.Key.Path != folder.Key && Urls.IsWithin(answer.Key.Path, folder.Key)))
        .Select(folder => folder.Value);

    /// <summary>The files and folders that were taken not to be there.</summary>
    public IEnumerable<(ByteString Path, FileKind Kind)> Absent =>
        _answers.Where(answer => !answer.Value).Select(answer => answer.Key);

    /// <summary>Whether a path is a file, or a folder. The first answer stands.</summary>
    /// <param name="path">The path.</param>
    /// <param name="kind"><see cref="FileKind.File"/> or <see cref="FileKind.Folder"/>.</param>
    /// <param name="ordinarily">The answer where no earlier one decides.</param>
    public bool Is(ByteString path, FileKind kind, bool ordinarily)
    {
        if (kind == FileKind.File && path.EndsWith('/'))
        {
            return false;
        }

        path = ConfigPath.TrimEnd(path);
        return _answers[(path, kind)] = Implied(path, kind) ?? ordinarily;
    }

    /// <summary>
    /// Whether a file lies above or below something that was taken not to be there. A real walk down either path would
    /// then have ended elsewhere than the simulated one.
    /// </summary>
    public bool ConflictsWithAbsent(ByteString file) => Absent.Any(absent => absent.Path != file
        && (Urls.IsWithin(absent.Path, file) || Urls.IsWithin(file, absent.Path)));

    /// <summary>Takes a folder to exist, since a section for it has applied.</summary>
    public void NoteFolderOnTheWay(ByteString folder, Undecided doubt)
    {
        if (Is(folder, FileKind.Folder, ordinarily: true))
        {
            _foldersOnTheWay.TryAdd(folder, doubt);
        }
    }

    /// <summary>Starts from what another exchange has taken not to be there.</summary>
    public void TakeAbsent(AssumedFiles? other)
    {
        foreach ((ByteString path, FileKind kind) in other?.Absent ?? [])
        {
            Is(path, kind, ordinarily: false);
        }
    }

    /// <summary>What the answers so far say of the same question; null where they leave it open.</summary>
    public bool? Implied(ByteString path, FileKind kind)
    {
        if (_answers.TryGetValue((path, kind), out bool same))
        {
            return same;
        }

        foreach (((ByteString other, FileKind otherKind), bool exists) in _answers)
        {
            if (exists && Urls.IsWithin(other, path))
            {
                return other != path && kind == FileKind.Folder;
            }

            // Nothing lies below a file, or below a folder that is not there.
            if (other != path && Urls.IsWithin(path, other) && exists == (otherKind == FileKind.File))
            {
                return false;
            }
        }

        return null;
    }
}

using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Comparing;

/// <summary>Makes the paths of two checkouts comparable, by putting one mark in place of either side's root.</summary>
/// <remarks>Both roots count on both sides, since an old checkout may name the new one's folder outright.</remarks>
internal sealed class Roots
{
    private const string RootMark = "\0root";
    private const string CheckoutMark = "\0checkout";

    private readonly Folder[] _all;

    // A root of one segment, such as /old, could as well be a URL path.
    private readonly Folder[] _unmistakable;

    public Roots(string oldRoot, string newRoot)
    {
        IEnumerable<Folder> folders = oldRoot == newRoot
            ? []
            : [new(oldRoot, RootMark), new(newRoot, RootMark), .. Checkouts(oldRoot, newRoot)];
        _all = [.. folders.Where(folder => !IsTop(folder.Path)).OrderByDescending(folder => folder.Path.Length)];
        _unmistakable = [.. _all.Where(folder => folder.Path.AsSpan(1).Contains('/')).SelectMany(Spellings).Distinct()];
    }

    /// <summary>For what is known to be a file's path.</summary>
    public string InPath(string path)
    {
        Folder? folder = Array.Find(_all, folder => Urls.IsWithin(path, folder.Path));
        return InText(folder is null ? path : folder.Mark + path[folder.Path.Length..]);
    }

    /// <summary>For any text, such as a header, a URL or a pattern.</summary>
    public string InText(string text)
    {
        foreach (Folder folder in _unmistakable)
        {
            text = Replace(text, folder);
        }

        return text;
    }

    private static bool IsTop(string path) => path.Length <= ConfigPath.RootLength(path);

    // With the roots base/apache and head/apache, the pages in base/www and head/www go together too.
    private static Folder[] Checkouts(string oldRoot, string newRoot)
    {
        (string old, string @new) = (oldRoot, newRoot);
        while (!IsTop(old) && !IsTop(@new) && ConfigPath.Name(old) == ConfigPath.Name(@new))
        {
            (old, @new) = (ConfigPath.Parent(old), ConfigPath.Parent(@new));
        }

        return old == oldRoot || IsTop(old) || IsTop(@new) ? [] : [new(old, CheckoutMark), new(@new, CheckoutMark)];
    }

    // As it is, in a URL, after a rule's [B], and in a regular expression.
    private static Folder[] Spellings(Folder folder) =>
    [
        folder,
        folder with { Path = Urls.Escape(folder.Path).ToString() },
        folder with { Path = string.Concat(ByteString.Of(folder.Path).Latin1.Select(AsAfterFlagB)) },
        folder with { Path = folder.Path.Replace(".", @"\.") },
    ];

    private static string AsAfterFlagB(char c) => char.IsAsciiLetterOrDigit(c) || c == '_' ? $"{c}" : $"%{(int)c:x2}";

    private static string Replace(string text, Folder folder)
    {
        for (int at = IndexOf(0); at >= 0; at = IndexOf(at + 1))
        {
            int end = at + folder.Path.Length;
            bool goesOn = end < text.Length && (char.IsLetterOrDigit(text[end]) || text[end] is '-' or '_' or '.');
            text = goesOn ? text : text[..at] + folder.Mark + text[end..];
        }

        return text;

        int IndexOf(int start) => text.IndexOf(folder.Path, start, StringComparison.Ordinal);
    }

    private sealed record Folder(string Path, string Mark);
}

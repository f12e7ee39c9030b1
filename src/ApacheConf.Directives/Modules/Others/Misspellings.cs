using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Files;

namespace ApacheConf.Directives.Modules.Others;

/// <summary>Tells the requests that mod_speling may correct from those that it surely leaves alone.</summary>
internal static class Misspellings
{
    public static bool MayBeIn(Request request)
    {
        bool isMissing = request is { File.Kind: FileKind.Missing, Exchange.AssumesPages: false, IsProxied: false };
        bool isClientsGet = request is { IsGet: true, Parent: null };
        if (!isMissing || !isClientsGet || !ConfigPath.IsAbsolute(request.FileName ?? ""))
        {
            return false;
        }

        ByteString asked = ConfigPath.Name(request.FileName!).Lower();
        return request.Exchange.Files.NamesIn(Urls.FolderOf(request.FileName!), DocumentRoots.Guess(request))
            .Concat([".", ".."])
            .Any(name => AreAlike(asked, name.Lower()));
    }

    // The same up to the first dot, or but for two letters side by side.
    private static bool AreAlike(ByteString one, ByteString other)
    {
        int start = one.AsSpan().CommonPrefixLength(other.AsSpan());
        int end = one.Latin1.Reverse().Zip(other.Latin1.Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        return one.Cut('.').Before == other.Cut('.').Before || start + end >= Math.Max(one.Length, other.Length) - 2;
    }
}

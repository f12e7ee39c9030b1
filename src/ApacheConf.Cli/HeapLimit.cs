using System.Globalization;

namespace ApacheConf.Cli;

/// <summary>Makes the native tool obey <c>DOTNET_GCHeapHardLimit=0x…</c>, as the .NET tool does.</summary>
/// <remarks>Native code's runtime reads the number only without its <c>0x</c>, and else runs with no limit.</remarks>
internal static class HeapLimit
{
    public static void Apply()
    {
        if (Environment.GetEnvironmentVariable("DOTNET_GCHeapHardLimit") is ['0', 'x' or 'X', .. var digits]
            && ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ulong bytes)
            && bytes > 0)
        {
            AppContext.SetData("GCHeapHardLimit", bytes);
            GC.RefreshMemoryLimit();
        }
    }
}

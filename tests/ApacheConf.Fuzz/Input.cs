using System.Text;
using System.Text.Json;

namespace ApacheConf.Fuzz;

/// <summary>The main file, a file to include (also the site's .htaccess), and envvars.</summary>
internal sealed record Input(byte[][] Files, bool IsOld)
{
    /// <summary>Cuts out ever smaller pieces while the fault stays.</summary>
    public Input Shrink(Func<Input, bool> stillFails)
    {
        Input best = this;
        for (int file = 0; file < Files.Length; file++)
        {
            for (int size = best.Files[file].Length; size > 0; size /= 2)
            {
                for (int start = 0; start + size <= best.Files[file].Length;)
                {
                    byte[][] files = [.. best.Files];
                    files[file] = [.. files[file][..start], .. files[file][(start + size)..]];
                    (best, start) = stillFails(this with { Files = files }) ? (this with { Files = files }, start) : (best, start + size);
                }
            }
        }

        return best;
    }

    public override string ToString() => $"{(IsOld ? "2.2" : "2.4")}, as Latin-1: {JsonSerializer.Serialize(Files.Select(Encoding.Latin1.GetString))}";
}

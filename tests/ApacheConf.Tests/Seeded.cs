using CsCheck;

namespace ApacheConf.Tests;

internal static class Seeded
{
    /// <summary>Draws the same cases on every run. CsCheck's own seed fixes only the first.</summary>
    public static void SampleSeeded<T>(this Gen<T> generator, Action<T> assert, int count)
    {
        for (uint i = 1; i <= count; i++)
        {
            generator.Sample(assert, seed: new PCG(1, i * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }
}

using System.Diagnostics.CodeAnalysis;

namespace ApacheConf.Files;

/// <summary>
/// Work for another core, which the caller does itself if no other thread has begun it when it is needed.
/// </summary>
internal static class Ahead
{
    /// <remarks>Waiting for a task would stall a load while the program's thread pool is busy.</remarks>
    public static Lazy<T> Start<
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicParameterlessConstructor)] T>(Func<T> work)
    {
        Lazy<T> result = new(work);
        _ = Task.Run(() => result.Value);
        return result;
    }
}

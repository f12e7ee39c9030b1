using System.Collections.Concurrent;

namespace ApacheConf.Loading;

/// <summary>
/// Holds one object of each type for as long as its owner lives. A load keeps its editor and its table of hosts here,
/// although it knows neither type. Safe for many threads: all of them get the same object.
/// </summary>
internal sealed class Cache
{
    private readonly ConcurrentDictionary<Type, object> _byType = new(concurrencyLevel: 1, capacity: 7);

    /// <summary>The object of this type, or null where none has been made.</summary>
    public T? Find<T>()
        where T : class => _byType.TryGetValue(typeof(T), out object? found) ? (T)found : null;

    /// <summary>The object of this type. The first call makes it from <paramref name="source"/>.</summary>
    public T GetOrAdd<TSource, T>(TSource source, Func<TSource, T> create)
        where T : class => Find<T>() ?? (T)_byType.GetOrAdd(typeof(T), create(source));

    public void Set<T>(T value)
        where T : class => _byType[typeof(T)] = value;
}

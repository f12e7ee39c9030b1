using System.Collections.Concurrent;
using System.IO.Abstractions;
using System.Reflection;

namespace ApacheConf.Cli.Tests;

/// <summary>Passes each call on to a file system, and records each path that is given to it.</summary>
public class RecordingFileSystem : DispatchProxy
{
    private static readonly Type[] PartsThatTakePaths =
        [typeof(IFile), typeof(IDirectory), typeof(IFileInfoFactory), typeof(IDirectoryInfoFactory), typeof(IFileStreamFactory)];

    private object _inner;
    private ConcurrentBag<string> _paths;
    private string _closed;

    /// <summary>A folder with the name <paramref name="closed"/> cannot be listed.</summary>
    public static IFileSystem Around(IFileSystem inner, ConcurrentBag<string> paths, string closed = null) =>
        (IFileSystem)Wrap(typeof(IFileSystem), inner, paths, closed);

    protected override object Invoke(MethodInfo targetMethod, object[] args)
    {
        foreach ((ParameterInfo parameter, object value) in targetMethod.GetParameters().Zip(args))
        {
            if (value is string path && parameter.Name is not ("contents" or "searchPattern"))
            {
                _paths.Add(path);
            }
        }

        if (targetMethod.Name == nameof(IDirectory.EnumerateFileSystemEntries) && Path.GetFileName((string)args[0]) == _closed)
        {
            throw new UnauthorizedAccessException();
        }

        object result = targetMethod.Invoke(_inner, BindingFlags.DoNotWrapExceptions, null, args, null);
        return PartsThatTakePaths.Contains(targetMethod.ReturnType) ? Wrap(targetMethod.ReturnType, result, _paths, _closed) : result;
    }

    private static RecordingFileSystem Wrap(Type face, object inner, ConcurrentBag<string> paths, string closed)
    {
        RecordingFileSystem proxy = (RecordingFileSystem)Create(face, typeof(RecordingFileSystem));
        (proxy._inner, proxy._paths, proxy._closed) = (inner, paths, closed);
        return proxy;
    }
}

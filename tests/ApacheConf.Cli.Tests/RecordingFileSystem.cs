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

    public static IFileSystem Around(IFileSystem inner, ConcurrentBag<string> paths) =>
        (IFileSystem)Wrap(typeof(IFileSystem), inner, paths);

    protected override object Invoke(MethodInfo targetMethod, object[] args)
    {
        foreach ((ParameterInfo parameter, object value) in targetMethod.GetParameters().Zip(args))
        {
            if (value is string path && parameter.Name is not ("contents" or "searchPattern"))
            {
                _paths.Add(path);
            }
        }

        object result = targetMethod.Invoke(_inner, BindingFlags.DoNotWrapExceptions, null, args, null);
        return PartsThatTakePaths.Contains(targetMethod.ReturnType) ? Wrap(targetMethod.ReturnType, result, _paths) : result;
    }

    private static RecordingFileSystem Wrap(Type face, object inner, ConcurrentBag<string> paths)
    {
        RecordingFileSystem proxy = (RecordingFileSystem)Create(face, typeof(RecordingFileSystem));
        (proxy._inner, proxy._paths) = (inner, paths);
        return proxy;
    }
}

using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Proxy;

/// <summary>A path as a servlet container reads it: without <c>;parameters</c>, and with its dots taken out after that.</summary>
internal sealed class ServletPath
{
    private readonly ByteString _path;
    private readonly List<(ByteString Name, int Start)> _segments = [];
    private readonly bool _endsInSlash;

    public ServletPath(ByteString path)
    {
        _path = path;
        int start = 1;
        foreach (ByteString raw in path[1..].Split('/'))
        {
            ByteString name = raw.Cut(';').Before;
            _endsInSlash = name is [] or ['.'] or ['.', '.'];
            ClimbsOut |= name == ".." && _segments.Count == 0;
            if (name == ".." && !ClimbsOut)
            {
                _segments.RemoveAt(_segments.Count - 1);
            }
            else if (!_endsInSlash)
            {
                _segments.Add((name, start));
            }

            start += raw.Length + 1;
        }
    }

    public bool ClimbsOut { get; }

    public ByteString Plain => ByteString.Concat(_segments.Select(segment => "/" + segment.Name)) + (_endsInSlash ? "/" : "");

    /// <summary>What follows a prefix, with its parameters; null where the prefix does not match.</summary>
    public ByteString? After(ByteString prefix)
    {
        if (ClimbsOut || Urls.PrefixLength(Plain, prefix) == 0)
        {
            return null;
        }

        int depth = prefix.Split('/', StringSplitOptions.RemoveEmptyEntries).Length;
        int at = depth < _segments.Count ? _segments[depth].Start : _path.Length;
        if (prefix.EndsWith('/'))
        {
            return _path[at..];
        }

        // The parameters of the prefix's last segment are passed on, if more follows them.
        int end = _segments[depth - 1].Start + _segments[depth - 1].Name.Length;
        at = depth < _segments.Count && _path[end] == ';' ? end : at;
        return _path[(_path[at - 1] == '/' ? at - 1 : at)..];
    }
}

namespace ApacheConf.Loading;

/// <summary>The uses of macros whose lines one file's reader has yet to get, innermost first.</summary>
internal sealed class MacroStack
{
    private readonly Stack<MacroUse> _uses = new();
    private HashSet<string>? _keys;

    public bool IsEmpty => _uses.Count == 0;

    public bool Holds(Macro macro) => _keys?.Contains(macro.Key) == true;

    public void Push(MacroUse use)
    {
        _uses.Push(use);
        _keys ??= [];
        _keys.Add(use.Macro.Key);
    }

    /// <remarks>A use stays until a line after its last is asked for, so a last line can recurse too.</remarks>
    public bool TryRead(out SourceLine line)
    {
        while (_uses.TryPeek(out MacroUse? use))
        {
            if (use.TryRead(out line))
            {
                return true;
            }

            _uses.Pop();
            _keys!.Remove(use.Macro.Key);
        }

        line = default;
        return false;
    }
}

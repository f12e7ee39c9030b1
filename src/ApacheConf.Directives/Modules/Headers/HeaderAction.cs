namespace ApacheConf.Directives;

/// <summary>What a <see cref="HeaderRule"/> does to its header.</summary>
public enum HeaderAction
{
    /// <summary>Replaces every value.</summary>
    Set,

    /// <summary>Sets the value where the header is absent.</summary>
    SetIfEmpty,

    /// <summary>Adds another line of the header.</summary>
    Add,

    /// <summary>Appends the value after a comma.</summary>
    Append,

    /// <summary>Appends the value unless the header has it.</summary>
    Merge,

    /// <summary>Removes the header.</summary>
    Unset,

    /// <summary>Replaces the first match of a pattern.</summary>
    Edit,

    /// <summary><c>edit*</c>: replaces every match.</summary>
    EditAll,

    /// <summary>Copies the header into a note, which the value names.</summary>
    Note,

    /// <summary>Sends back each of the request's headers whose name matches a pattern.</summary>
    Echo,
}

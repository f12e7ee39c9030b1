namespace ApacheConf.Directives;

/// <summary>What a <see cref="RewriteCondition"/> tests its string for.</summary>
public enum RewriteConditionKind
{
    /// <summary>It matches a regular expression.</summary>
    Regex,

    /// <summary>It compares with a text in some way, as in <c>=on</c>.</summary>
    Text,

    /// <summary>It compares with a number in some way, as in <c>-gt5</c>.</summary>
    Number,

    /// <summary>The string is the word <c>expr</c>, and an expression decides.</summary>
    Expression,

    /// <summary><c>-f</c>: it is the path of a file.</summary>
    File,

    /// <summary><c>-s</c>: it is the path of a file that is not empty.</summary>
    NonEmptyFile,

    /// <summary><c>-d</c>: it is the path of a folder.</summary>
    Directory,

    /// <summary><c>-x</c>: it is the path of something that may be run.</summary>
    Executable,

    /// <summary><c>-l</c>, <c>-L</c> or <c>-h</c>: it is the path of a symbolic link.</summary>
    Link,

    /// <summary><c>-F</c>: it is the path of a file that the client may fetch.</summary>
    AccessibleFile,

    /// <summary><c>-U</c>: it is a URL that the client may fetch.</summary>
    AccessibleUrl,
}

using ApacheConf.Text;

namespace ApacheConf.Tree;

/// <summary>
/// One pass over some text: a file that was included, a macro that was used, or lines that a program supplied.
/// </summary>
/// <param name="Path">The file's name in the configuration.</param>
/// <param name="Source">The text into which the nodes' offsets point.</param>
/// <param name="Origin">The <c>Include</c> or <c>Use</c> that brought it, or <see cref="Node.Root"/>.</param>
/// <param name="IsMacro">Whether the lines are a macro's.</param>
/// <param name="Place">For supplied lines, which have no place of their own: where they were put.</param>
internal readonly record struct Reading(
    string Path, SourceText Source, int Origin, bool IsMacro = false, SourceLocation? Place = null);

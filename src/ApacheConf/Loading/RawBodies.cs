using System.Text;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>Reads the text that is not directives, and ends each kind where its own module ends it.</summary>
internal sealed class RawBodies(
    LineStream lines, NodeTable nodes, ModuleSet modules, MacroDirectives macros, Budget budget, Reporter reporter)
{
    private bool HasPerl => modules.Matches("perl_module");

    /// <summary>Reads the body of an active <c>&lt;Macro&gt;</c>, <c>&lt;Perl&gt;</c> or Lua section.</summary>
    public void ReadSection(Role role, int row, SourceLine header)
    {
        string name = nodes.NameOf(row).Text;
        List<SourceLine> body = [];
        MacroNesting nesting = new();
        SourceLine? close = null;
        while (close is null && lines.TryRead(out SourceLine line))
        {
            budget.AddBytes(Budget.Lookup);
            bool closes = role switch
            {
                Role.Macro => nesting.EndsAt(line.Text.Span),
                Role.Perl => ClosesPerl(line.Text.Span),
                _ => ForeignText.ClosesLua(line.Text.Span, name),
            };
            if (closes)
            {
                close = line;
            }
            else if (role == Role.Macro || header.IsFromMacro)
            {
                body.Add(line);
            }
        }

        Keep(row, header, close, body);
        if (close is null)
        {
            reporter.Report(Unclosed(role, name), row);
        }
        else if (role == Role.Macro && modules.Matches("macro_module"))
        {
            nodes[row].Flags |= NodeFlags.Consumed;
            macros.Define(row, body, nesting.IsBalanced);
        }
    }

    /// <summary>Records a section's body: the file's own bytes, or the lines where a macro made the section.</summary>
    public void Keep(int row, SourceLine header, SourceLine? close, List<SourceLine> body)
    {
        ReadOnlyMemory<byte> file = nodes.Readings[header.Reading].Source.Text;
        nodes.Bodies[row] = header.IsFromMacro ? Joined(body) : file[header.End..(close?.Start ?? file.Length)];
        nodes.Close(row, close?.Place);
    }

    /// <summary>Passes over mod_perl's <c>=pod</c> block, or all that follows <c>__END__</c>.</summary>
    public void Skip(Role role, int row)
    {
        nodes[row].Flags |= NodeFlags.Skipped;
        if (!HasPerl)
        {
            reporter.Report(Problems.NeedsPerl(nodes.NameOf(row).Text), row);
        }

        while (lines.TryRead(out SourceLine line))
        {
            if (role == Role.Pod && ForeignText.EndsPod(line.Text.Span))
            {
                nodes.Close(row, line.Place);
                return;
            }
        }

        nodes.Close(row, null);
    }

    private static Problem Unclosed(Role role, string name) => role switch
    {
        Role.Macro => Problems.Unclosed(name),
        Role.Perl => Problems.UnclosedButAccepted("Perl"),
        _ => Problems.UnclosedButAccepted(name),
    };

    private static ReadOnlyMemory<byte> Joined(List<SourceLine> body)
    {
        List<byte> text = [];
        foreach (SourceLine line in body)
        {
            text.AddRange(line.Text.Span);
            text.Add((byte)'\n');
        }

        return text.ToArray();
    }

    private bool ClosesPerl(ReadOnlySpan<byte> line) =>
        line.SequenceEqual("</Perl>"u8) || (!HasPerl && Ascii.EqualsIgnoreCase(line, "</Perl>"u8));
}

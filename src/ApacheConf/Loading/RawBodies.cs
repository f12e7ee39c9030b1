using System.Text;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Loading;

/// <summary>Reads the text that is not directives, and ends each kind where its own module ends it.</summary>
internal sealed class RawBodies(LoadSession session, LineStream lines)
{
    private NodeTable Nodes => session.Nodes;

    private bool HasPerl => session.State.Modules.Matches("perl_module");

    /// <summary>Reads the body of an active <c>&lt;Macro&gt;</c>, <c>&lt;Perl&gt;</c> or Lua section.</summary>
    public void ReadSection(Role role, int row, SourceLine header)
    {
        string name = Nodes.NameOf(row).Text;
        List<SourceLine> body = [];
        (int macros, int sections, bool wentNegative) = (1, 0, false);
        SourceLine? close = null;
        while (close is null && lines.TryRead(out SourceLine line))
        {
            session.Budget.AddBytes(Budget.Lookup);
            ReadOnlySpan<byte> text = line.Text.Span;
            if (role == Role.Macro && text is [(byte)'<' or (byte)'"' or (byte)'\'', ..])
            {
                ReadOnlySpan<byte> word = WordGrammar.Standard.First(text).Bytes(text);
                macros += Ascii.EqualsIgnoreCase(word, "<Macro"u8) ? 1 : Ascii.EqualsIgnoreCase(word, "</Macro>"u8) ? -1 : 0;
                sections += macros == 0 ? 0 : word.StartsWith("</"u8) ? -1 : word.StartsWith("<"u8) ? 1 : 0;
                wentNegative |= sections < 0;
            }

            bool closes = role switch
            {
                Role.Macro => macros == 0,
                Role.Perl => text.SequenceEqual("</Perl>"u8) || (!HasPerl && Ascii.EqualsIgnoreCase(text, "</Perl>"u8)),
                _ => text.Length >= name.Length + 2 && Ascii.EqualsIgnoreCase(text[..(name.Length + 2)], $"</{name}"),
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
            session.Report(role == Role.Macro ? Problems.Unclosed(name) : Problems.UnclosedButAccepted(role == Role.Perl ? "Perl" : name), row);
        }
        else if (role == Role.Macro && session.Macros.IsLoaded)
        {
            Nodes[row].Flags |= NodeFlags.Consumed;
            session.Macros.Define(row, body, sections == 0 && !wentNegative);
        }
    }

    /// <summary>Records a section's body: the file's own bytes, or <paramref name="body"/> where a macro made the section.</summary>
    public void Keep(int row, SourceLine header, SourceLine? close, List<SourceLine> body)
    {
        ReadOnlyMemory<byte> file = Nodes.Readings[header.Reading].Source.Text;
        Nodes.Bodies[row] = !header.IsFromMacro
            ? file[header.End..(close?.Start ?? file.Length)]
            : body.SelectMany(IEnumerable<byte> (line) => [.. line.Text.Span, (byte)'\n']).ToArray();
        session.Close(row, close);
    }

    /// <summary>Passes over mod_perl's <c>=pod</c> block, or all that follows <c>__END__</c>.</summary>
    public void Skip(Role role, int row)
    {
        Nodes[row].Flags |= NodeFlags.Skipped;
        if (!HasPerl)
        {
            session.Report(Problems.NeedsPerl(Nodes.NameOf(row).Text), row);
        }

        while (lines.TryRead(out SourceLine line))
        {
            ReadOnlySpan<byte> text = line.Text.Span;
            bool forHttpd = text.StartsWith("=over"u8) && (text.IndexOf("httpd"u8) >= 0 || text.IndexOf("apache"u8) >= 0);
            if (role == Role.Pod && (text.SequenceEqual("=cut"u8) || forHttpd))
            {
                session.Close(row, line);
                return;
            }
        }

        session.Close(row, null);
    }
}

using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ApacheConf.Loading;
using ApacheConf.Syntax;
using ApacheConf.Tree;

namespace ApacheConf.Printing;

/// <summary>
/// Writes a directive and all below it as JSON. It goes from the rows and the file's bytes straight to the writer,
/// with no <see cref="Directive"/> and hardly a string between them.
/// </summary>
internal sealed class JsonPrinter(LoadedTree tree, Utf8JsonWriter json)
{
    private const int MaxPendingBytes = 1 << 16;

    // The relaxed encoder leaves letters of other scripts readable, and still escapes control characters.
    private static readonly JsonWriterOptions Options = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = int.MaxValue,
    };

    private readonly NodeTable _nodes = tree.Nodes;
    private string? _file;
    private JsonEncodedText _encodedFile;
    private int _latestLine;

    public static string Print(Directive top)
    {
        ArrayBufferWriter<byte> buffer = new();
        using Utf8JsonWriter json = new(buffer, Options);
        new JsonPrinter(top.View, json).Write(top.Index);
        json.Flush();
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public void Write(int top)
    {
        foreach ((int row, bool entering) in tree.Tour(top))
        {
            if (entering)
            {
                WriteStart(row);
            }
            else
            {
                WriteEnd(row);
            }
        }
    }

    private void WriteStart(int row)
    {
        NodeName name = _nodes.NameOf(row);
        SourceLocation location = _nodes.Locate(row, guess: _latestLine);
        _latestLine = location.EndLine;
        json.WriteStartObject();
        json.WriteString(Member.Name, name.Text);
        WriteArguments(row);
        json.WriteString(Member.File, Encoded(location.File));
        json.WriteNumber(Member.Line, location.Line);
        json.WriteNumber(Member.EndLine, location.EndLine);
        json.WriteBoolean(Member.Active, !_nodes[row].Has(NodeFlags.Inactive));
        if (_nodes.ReadingOf(row) is { IsMacro: true } macro)
        {
            SourceLocation use = _nodes.Locate(macro.Origin);
            json.WriteStartObject("usedAt");
            json.WriteString(Member.File, use.File);
            json.WriteNumber(Member.Line, use.Line);
            json.WriteEndObject();
        }

        if (name.IsSection)
        {
            if (_nodes.Bodies.TryGetValue(row, out ReadOnlyMemory<byte> body))
            {
                json.WriteString("rawBody", Encoding.UTF8.GetString(body.Span));
            }

            json.WriteStartArray(Member.Children);
        }
    }

    private void WriteEnd(int row)
    {
        if (_nodes.NameOf(row).IsSection)
        {
            json.WriteEndArray();
        }

        json.WriteEndObject();
        if (json.BytesPending > MaxPendingBytes)
        {
            json.Flush();
        }
    }

    private void WriteArguments(int row)
    {
        PathResolver paths = tree.Owner.Paths;
        bool isAsTyped = _nodes[row].Substituted == 0 && !paths.MayChange(_nodes, row);
        string[] resolved = isAsTyped ? [] : paths.Arguments(_nodes, row);
        ReadOnlySpan<byte> line = _nodes.TypedText(row).Span;
        ReadOnlySpan<byte> typed = _nodes.ArgumentsIn(row, line).In(line);
        ReadOnlySpan<Word> words = _nodes.NameOf(row).Words.Borrow(typed);
        if (isAsTyped)
        {
            WriteWords(Member.Arguments, words, typed);
        }
        else
        {
            json.WriteStartArray(Member.Arguments);
            foreach (string argument in resolved)
            {
                json.WriteStringValue(argument);
            }

            json.WriteEndArray();
        }

        WriteWords(Member.OriginalArguments, words, typed);
    }

    private void WriteWords(JsonEncodedText member, ReadOnlySpan<Word> words, ReadOnlySpan<byte> line)
    {
        json.WriteStartArray(member);
        foreach (Word word in words)
        {
            json.WriteStringValue(word.Bytes(line));
        }

        json.WriteEndArray();
    }

    // Most directives lie in the same file as the one before.
    private JsonEncodedText Encoded(string file)
    {
        if (file != _file)
        {
            _file = file;
            _encodedFile = JsonEncodedText.Encode(Encoding.UTF8.GetBytes(file), json.Options.Encoder);
        }

        return _encodedFile;
    }

    private static class Member
    {
        public static readonly JsonEncodedText Name = JsonEncodedText.Encode("name");
        public static readonly JsonEncodedText Arguments = JsonEncodedText.Encode("args");
        public static readonly JsonEncodedText OriginalArguments = JsonEncodedText.Encode("originalArgs");
        public static readonly JsonEncodedText File = JsonEncodedText.Encode("file");
        public static readonly JsonEncodedText Line = JsonEncodedText.Encode("line");
        public static readonly JsonEncodedText EndLine = JsonEncodedText.Encode("endLine");
        public static readonly JsonEncodedText Active = JsonEncodedText.Encode("active");
        public static readonly JsonEncodedText Children = JsonEncodedText.Encode("children");
    }
}

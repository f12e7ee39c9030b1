using ApacheConf.Directives.Modules.Core;
using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Mime;

/// <summary>Reads the extensions of one file's name into a request. Each extension counts, wherever it stands.</summary>
internal sealed class FileDescription(Request request, MimeSettings settings)
{
    private string? _charset;

    public void Read(ByteString name)
    {
        // Leading dots belong to the stem.
        int dot = name.IndexOf('.', name.Length - name.AsSpan().TrimStart('.').Length);
        if (dot >= 0)
        {
            ByteString[] extensions = name[(dot + 1)..].Split('.', StringSplitOptions.RemoveEmptyEntries);
            ByteString[] unknown = Array.FindAll(extensions, extension => !Take(extension.Lower().DecodeUtf8()));
            if (unknown.Length < extensions.Length && request.Parent is not null)
            {
                request.Notes.Set(MimeNotes.UnknownParts, ByteString.Join("/", [name[..dot], .. unknown]));
            }
        }

        if (request.ContentType is { } type && !request.HasInheritedType)
        {
            request.ContentType = Tidied(type);
        }

        if (request.Languages.Count == 0 && settings.DefaultLanguage is { } language)
        {
            request.Languages = [language];
        }
    }

    // True where MultiViews may add the extension to a name.
    private bool Take(string extension)
    {
        bool isKnown = TakeType(extension);
        MultiviewsMatch match = settings.Match ?? 0;
        if (Meaning(extension, Facet.Charset) is { } charset)
        {
            (_charset, isKnown) = (charset.Value, true);
        }

        if (Meaning(extension, Facet.Language) is { } language)
        {
            (request.Languages, isKnown) = ([.. request.Languages, language.Value], true);
        }

        if (Meaning(extension, Facet.Encoding) is { } encoding)
        {
            request.ContentEncoding = request.ContentEncoding is { } earlier ? $"{earlier}, {encoding.Value}" : encoding.Value;
            isKnown = true;
        }

        if (Meaning(extension, Facet.Handler) is { } handler && !request.IsProxied)
        {
            request.Handler = handler.Value;
            request.Applied(handler.Source, "the handler of .{0} is {1}", extension, handler.Value);
            isKnown |= match.HasFlag(MultiviewsMatch.Handlers);
        }

        Setting<string>? filters = Meaning(extension, Facet.OutputFilter);
        if (filters is not null)
        {
            request.Filters = [.. request.Filters, .. filters.Value.Split(';')];
        }

        bool hasFilter = filters is not null || Meaning(extension, Facet.InputFilter) is not null;
        return isKnown || (hasFilter && match.HasFlag(MultiviewsMatch.Filters)) || match.HasFlag(MultiviewsMatch.Any);
    }

    private bool TakeType(string extension)
    {
        Setting<string>? own = Meaning(extension, Facet.Type);
        string? type = own is null ? TypesFile.TypeOf(request, extension) : own.Value;
        if (type is null or "")
        {
            return false;
        }

        request.ContentType = type;
        if (own is not null)
        {
            request.Notes.Remove(MimeNotes.TypeIsGuessed);
            request.Applied(own.Source, "the type of .{0} is {1}", extension, type);
        }

        return true;
    }

    private Setting<string>? Meaning(string extension, Facet facet) => settings.Meanings.GetValueOrDefault((extension, facet));

    // httpd takes the type apart and writes it anew, with the extension's charset in place of any other.
    private string Tidied(string type)
    {
        if (_charset is null && !type.Contains(';'))
        {
            return type;
        }

        List<string> parts = [.. type.TrimEnd(';', ' ').Split(';', StringSplitOptions.TrimEntries)];
        if (!parts[0].Contains('/') || !parts.Skip(1).All(parameter => parameter.Contains('=')))
        {
            return type;
        }

        if (_charset is not null)
        {
            int at = parts.FindIndex(part => part.Begins("charset="));
            parts.RemoveAll(part => part.Begins("charset="));
            parts.Insert(at < 0 ? parts.Count : at, "charset=" + _charset);
        }

        return string.Join("; ", parts);
    }
}

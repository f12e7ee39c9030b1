using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;

namespace ApacheConf.Directives.Modules.Headers;

/// <summary>What each action of mod_headers does to a table.</summary>
internal static class HeaderEdits
{
    public static void Apply(Request request, HeaderRule rule, Table headers)
    {
        switch (rule.Action)
        {
            case HeaderAction.Unset:
                headers.Remove(rule.Name);
                request.ContentType = IsType(rule) ? null : request.ContentType;
                break;
            case HeaderAction.Echo:
                Echo(request, rule);
                break;
            case HeaderAction.Edit or HeaderAction.EditAll:
                Edit(request, rule, headers);
                break;
            case HeaderAction.Note:
                request.Notes.Set(rule.Output!.Expand(request, rule.Source).ToString(), headers[rule.Name]);
                break;
            case HeaderAction.SetIfEmpty when headers[rule.Name] is not null:
                break;
            default:
                Write(request, rule, headers);
                break;
        }
    }

    private static bool IsType(HeaderRule rule) => rule.Table != HeaderTable.Request && rule.Name.Is("Content-Type");

    private static void Write(Request request, HeaderRule rule, Table headers)
    {
        ByteString value = rule.Output!.Expand(request, rule.Source);
        switch (rule.Action)
        {
            case HeaderAction.Add:
                headers.Add(rule.Name, value);
                break;
            case HeaderAction.Merge when headers[rule.Name] is { } present && Items(present).Contains(value):
                break;
            case HeaderAction.Append or HeaderAction.Merge:
                headers.Append(rule.Name, value);
                break;
            default:
                request.ContentType = (IsType(rule) ? value : request.ContentType)?.ToString();
                headers.Set(rule.Name, value);
                break;
        }
    }

    // The items of a list, parted by commas outside quotes. Only the space before each is dropped.
    private static IEnumerable<ByteString> Items(ByteString list)
    {
        bool isQuoted = false;
        for (int i = 0, start = 0; i <= list.Length && start < list.Length; i++)
        {
            if (i == list.Length || (list[i] == ',' && !isQuoted))
            {
                yield return list[start..i].TrimStart(' ', '\t');
                start = i + 1;
            }

            isQuoted ^= i < list.Length && list[i] == '"';
        }
    }

    // Even "Header always echo" copies into the table of successful answers.
    private static void Echo(Request request, HeaderRule rule)
    {
        foreach (Table.Entry header in request.RequestHeaders.Entries)
        {
            if (request.Match(rule.Source, rule.Regex!, header.Name) is not null)
            {
                request.ResponseHeaders.Add(header.Name, header.Value, header.Doubt);
            }
        }
    }

    private static void Edit(Request request, HeaderRule rule, Table headers)
    {
        if (IsType(rule) && request.ContentType is { } type)
        {
            request.ContentType = Edited(request, rule, type).ToString();
        }

        Table.Entry[] entries = [.. headers.Entries.Where(entry => entry.Name.Is(rule.Name))];
        headers.Remove(rule.Name);
        foreach (Table.Entry entry in entries)
        {
            headers.Add(entry.Name, entry.Value is null ? null : Edited(request, rule, entry.Value), entry.Doubt);
        }
    }

    // For edit*, httpd matches the rest anew, so ^ matches again after each replacement.
    private static ByteString Edited(Request request, HeaderRule rule, ByteString value)
    {
        ByteStringBuilder result = new();
        while (request.Match(rule.Source, rule.Regex!, value) is { } match)
        {
            ByteString replacement = Backreferences.Substitute(rule.Output!.Expand(request, rule.Source), match);
            result.Append(value[..match.Start]).Append(request.Exchange.Bounded(rule.Source, replacement));
            value = value[match.End..];
            if (rule.Action == HeaderAction.Edit || value == "")
            {
                break;
            }

            if (match.End == 0)
            {
                result.Append(value[0]);
                value = value[1..];
            }
        }

        return request.Exchange.Bounded(rule.Source, result.Append(value).ToByteString());
    }
}

using ApacheConf.Directives.Requests;
using ApacheConf.Directives.Values;
using ApacheConf.Directives.Walking;
using ApacheConf.Patterns;

namespace ApacheConf.Directives.Modules.Headers;

/// <summary>What each action of mod_headers does to a table.</summary>
internal static class HeaderEdits
{
    private static readonly VersionChange RequestType = new(64, "lets RequestHeader change the answer's type", "CVE-2024-43204");
    private static readonly VersionChange UnsetType = new(64, "keeps the type in spite of Header unset");
    private static readonly VersionChange EditAll = new(72, "matches the rest of a header anew for edit*, so that ^ matches again");
    private static readonly VersionChange EmptyMatch = new(72, "crashes where edit* matches nothing at the start of what is left");

    public static void Apply(Request request, HeaderRule rule, Table headers)
    {
        switch (rule.Action)
        {
            case HeaderAction.Unset:
                headers.Remove(rule.Name);
                request.ContentType = IsType(request, rule) && !request.IsBefore(UnsetType) ? null : request.ContentType;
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

    private static bool IsType(Request request, HeaderRule rule) =>
        rule.Name.Is("Content-Type") && (!rule.IsRequest || request.IsBefore(RequestType));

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
                request.ContentType = (IsType(request, rule) ? value : request.ContentType)?.ToString();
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
        if (IsType(request, rule) && request.ContentType is { } type)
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

    private static ByteString Edited(Request request, HeaderRule rule, ByteString value)
    {
        ByteString edited = Replaced(request, rule, value);
        ByteString earlier = rule.Action == HeaderAction.EditAll && EditAll.IsMissingIn(request.Exchange.Facts)
            ? ReplacedAnew(request, rule, value)
            : edited;
        return request.Exchange.Bounded(rule.Source, earlier != edited && request.IsBefore(EditAll) ? earlier : edited);
    }

    private static ByteString Replaced(Request request, HeaderRule rule, ByteString value)
    {
        ByteStringBuilder result = new();
        int done = 0;
        for (PcreMatch? match = request.Match(rule.Source, rule.Regex!, value); match is not null;)
        {
            result.Append(value[done..Math.Max(done, match.Start)]).Append(ReplacementFor(request, rule, match));
            done = match.End;
            match = rule.Action == HeaderAction.EditAll && done < value.Length ? request.Match(rule.Source, rule.Regex!, value, after: match) : null;
        }

        return result.Append(value[done..]).ToByteString();
    }

    private static ByteString ReplacedAnew(Request request, HeaderRule rule, ByteString value)
    {
        ByteStringBuilder result = new();
        while (request.Match(rule.Source, rule.Regex!, value) is { } match)
        {
            if (match.End == 0)
            {
                request.DoubtBefore(EmptyMatch, rule.Source);
                break;
            }

            result.Append(value[..match.Start]).Append(ReplacementFor(request, rule, match));
            value = value[match.End..];
        }

        return result.Append(value).ToByteString();
    }

    private static ByteString ReplacementFor(Request request, HeaderRule rule, PcreMatch match) =>
        request.Exchange.Bounded(rule.Source, Backreferences.Substitute(rule.Output!.Expand(request, rule.Source), match));
}

namespace ApacheConf.Directives.Requests;

/// <summary>Where a request led when it was handed over. mod_proxy changes both on the way to its back end.</summary>
internal sealed record Destination(ByteString? FileName, ByteString? PathInfo, bool IsProxied);

// A request that a back end or an application answers.
internal sealed partial class Request
{
    /// <summary>Set where a module or an application makes the answer, and not httpd's own file serving.</summary>
    public Destination? HandedTo { get; private set; }

    public bool IsHandedOver => HandedTo is not null;

    /// <summary>Whether the reply has given the status. httpd then passes on even a code that it does not know.</summary>
    public bool HasStatusOfReply { get; private set; }

    public bool HasTypeOfReply { get; private set; }

    public void HandOver() => HandedTo = new Destination(FileName, PathInfo, IsProxied);

    public void TakeStatusOfReply(int status) => (Status, HasStatusOfReply) = (status, true);

    public void TakeTypeOfReply(string type) => (ContentType, HasTypeOfReply) = (type, true);

    /// <summary>
    /// Works out a value that is only handed over. A doubt on the way stays with the entry, and does not make the answer
    /// undecided.
    /// </summary>
    public Table.Entry EntryFor(string name, Func<Request, ByteString?> read)
    {
        int mark = Exchange.Doubts.Mark;
        ByteString? value = read(this);
        return new Table.Entry(name, value, Exchange.Doubts.TakeSince(mark));
    }

    /// <summary>The doubt for an entry whose value only the running server knows.</summary>
    public Undecided Unknowable(string name, string code) =>
        new(Server.Section, code, $"Only the running server knows {name}.");
}

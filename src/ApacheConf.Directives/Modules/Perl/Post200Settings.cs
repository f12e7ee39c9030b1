using ApacheConf.Directives.Modules.Perl;

namespace ApacheConf.Directives;

/// <summary>The settings of Apache2::POST200 in one scope. Immutable.</summary>
public sealed class Post200Settings : ModuleSettings
{
    private Post200Settings(WalkResult walk)
        : base(walk.Diagnostics)
    {
        foreach (Post200Directives.Section section in walk.States<Post200Directives.Section>())
        {
            // The module fills each section that it sees with these three defaults, and they then win the merge.
            Array.ForEach([nameof(Label), nameof(Secret), nameof(IpCheck)], property => Sources.Remove(property));
            foreach ((string property, Directive line) in section.Lines)
            {
                Sources[property] = line;
            }
        }

        Storage = SourceOf(nameof(Storage)) is { } storage ? new Post200Storage(storage.Arguments) : null;
        Table = SourceOf(nameof(Table)) is { } table ? new Post200Table(table.Arguments) : null;
        Label = SourceOf(nameof(Label))?.Arguments[0] ?? "-redirect-";
        Secret = new Post200Secret(SourceOf(nameof(Secret))?.Arguments ?? []);
        IpCheck = SourceOf(nameof(IpCheck))?.Arguments[0].Equals("off", StringComparison.OrdinalIgnoreCase) != true;
        DataBlockSize = SourceOf(nameof(DataBlockSize)) is { } size ? Post200Directives.BlockSize(size) : null;
    }

    /// <summary>Whether there are both a storage and a table, and neither is <c>None</c>.</summary>
    public bool Enabled => new[] { Storage?.Dsn, Table?.Name }.All(name => name?.Equals("None", StringComparison.OrdinalIgnoreCase) == false);

    /// <summary>The database, or null.</summary>
    public Post200Storage? Storage { get; }

    /// <summary>The table, or null.</summary>
    public Post200Table? Table { get; }

    /// <summary>The marker in the query string of a redirect. The default is <c>-redirect-</c>.</summary>
    public string Label { get; }

    /// <summary>The key that protects a redirect.</summary>
    public Post200Secret Secret { get; }

    /// <summary>Whether the client's address must stay the same. The default is true.</summary>
    public bool IpCheck { get; }

    /// <summary>The most bytes in one row, or null for no limit.</summary>
    public long? DataBlockSize { get; }

    /// <summary>Reads the settings in force. A section with any Post200 directive resets the label, secret and IP check that it does not set.</summary>
    public static Post200Settings Read(Scope scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        return new Post200Settings(scope.Walk(Post200Directives.All));
    }

    /// <summary>Returns a summary with no password or secret in it.</summary>
    public override string ToString() => $"Post200 {(Enabled ? "enabled" : "disabled")}: storage {Storage?.ToString() ?? "none"}, table {Table?.Name ?? "none"}, label {Label}, secret {Secret}";
}

/// <summary>The arguments of <c>Post200Storage</c>.</summary>
public sealed class Post200Storage
{
    internal Post200Storage(IReadOnlyList<string> arguments) => (Dsn, User, Password) = (arguments[0], arguments.ElementAtOrDefault(1), arguments.ElementAtOrDefault(2));

    /// <summary>The DBI data source.</summary>
    public string Dsn { get; }

    /// <summary>The user, or null.</summary>
    public string? User { get; }

    /// <summary>The password, or null.</summary>
    public string? Password { get; }

    /// <summary>Returns the data source with any credentials hidden.</summary>
    public override string ToString() => Redaction.OfDsn(Dsn);
}

/// <summary>The arguments of <c>Post200Table</c>.</summary>
public sealed class Post200Table
{
    internal Post200Table(IReadOnlyList<string> arguments) => (Name, KeyColumn, DataColumn) = (arguments[0], arguments[1], arguments[2]);

    /// <summary>The table's name.</summary>
    public string Name { get; }

    /// <summary>The column of keys.</summary>
    public string KeyColumn { get; }

    /// <summary>The column of stored responses.</summary>
    public string DataColumn { get; }

    /// <summary>Returns the table and its columns.</summary>
    public override string ToString() => $"{Name}({KeyColumn}, {DataColumn})";
}

/// <summary>The arguments of <c>Post200Secret</c>.</summary>
public sealed class Post200Secret
{
    internal Post200Secret(IReadOnlyList<string> arguments) => (Value, Vector) = (arguments.ElementAtOrDefault(0), arguments.ElementAtOrDefault(1));

    /// <summary>Whether the module's built-in secret is in force, which anyone can read in its source.</summary>
    public bool IsBuiltIn => Value is null;

    /// <summary>The secret as it is written; null for the built-in one.</summary>
    public string? Value { get; }

    /// <summary>The initialisation vector as it is written; null for the built-in one.</summary>
    public string? Vector { get; }

    /// <summary>Says only whether it is the built-in one.</summary>
    public override string ToString() => IsBuiltIn ? "(built-in)" : "(set)";
}

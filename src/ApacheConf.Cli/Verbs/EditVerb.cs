using System.CommandLine;
using ApacheConf.Cli.Output;

namespace ApacheConf.Cli.Verbs;

/// <summary>What set, add and remove do alike: choose the section, then save or show the change.</summary>
internal abstract class EditVerb : Verb
{
    private readonly Argument<string> _name = new("NAME") { Description = "The directive's name." };
    private readonly Argument<string[]> _arguments = new("ARG") { Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<bool> _dryRun = LoadFlags.Switch("--dry-run", "Print a unified diff, and save nothing.");
    private readonly Option<string[]> _in = new("--in")
    {
        HelpName = "SECTION",
        Description = "Act inside a section, chosen by its header (\"Directory /srv\"), a virtual host's name (name or name:port) or its file:line. Repeat to go deeper.",
    };

    protected EditVerb(string name, string description, string argumentsDescription)
        : base(name, description)
    {
        _arguments.Description = argumentsDescription;
        Takes([_name, _arguments], _in, _dryRun);
    }

    /// <summary>Marks RewriteCond's tests, such as -d, so that they are not read as flags. No real argument has a NUL.</summary>
    /// <exception cref="UsageException">A word such as <c>-D=x</c> could be a flag or an argument.</exception>
    public static string[] Protect(string[] args) => args.TakeWhile(word => word != "--").Skip(3).FirstOrDefault(word => word is ['-', 'd' or 'D' or 'e' or 'h', '=' or ':', ..]) is { } unclear
        ? throw new UsageException($"'{unclear}' could be a flag or an argument. Put -- before arguments that look like flags, and a space between a flag and its value.")
        : [.. args.Select((word, i) => i >= 4 && word is ['-', not '-'] && args[i - 2].Equals("RewriteCond", StringComparison.OrdinalIgnoreCase) ? "\0" + word : word)];

    /// <summary>Makes the edit, and returns any notes on it.</summary>
    protected abstract string[] Edit(Directive section, string name, string[] arguments);

    protected override Answer Ask(ApacheConfig config, ParseResult parsed)
    {
        if (config.Diagnostics.Any(diagnostic => diagnostic.IsError))
        {
            return Report([], dryRun: true);
        }

        try
        {
            Directive section = (parsed.GetValue(_in) ?? []).Aggregate(config.Root, SectionChoice.Single);
            string[] notes = Edit(section, parsed.GetRequiredValue(_name), [.. (parsed.GetValue(_arguments) ?? []).Select(word => word.TrimStart('\0'))]);
            IReadOnlyList<FileChange> changes = config.GetChanges();
            bool dryRun = parsed.GetValue(_dryRun);
            if (!dryRun && !ReadsStandardInput(parsed))
            {
                config.Save();
            }

            Answer answer = ReadsStandardInput(parsed) && !dryRun ? Filtered(config, changes)
                : changes.Count == 0 && !dryRun ? Report(changes, dryRun) with { WriteText = channel => channel.Line("Nothing to change.") }
                : Report(changes, dryRun);
            return answer with { Notes = [.. notes, .. Notes.OnSharedFiles(config, changes), .. section == config.Root ? [] : Notes.OnHiddenHosts(config)] };
        }
        catch (ApacheConfException refusal)
        {
            return Report([], dryRun: true) with { Diagnostics = [.. config.Diagnostics, .. refusal.Diagnostics] };
        }
    }

    // Standard input has no file, so the whole text goes to standard output, changed or not.
    private static Answer Filtered(ApacheConfig config, IReadOnlyList<FileChange> changes)
    {
        if (changes.FirstOrDefault(change => change.TargetPath is not null) is { } included)
        {
            throw new UsageException($"This edit belongs in {included.File}, and an edit of standard input writes no file. Name a file, or pass --no-includes.");
        }

        Text.SourceText source = config.Loaded.Written.Nodes.Readings[config.Loaded.FileReadings.First()].Source;
        ReadOnlyMemory<byte> bytes = changes is [var change] ? change.NewBytes : source.Stored;
        return new Answer(channel => WriteExactly(channel, bytes, source.Form.Decode(bytes).TrimEnd('\n').Split('\n').Select(line => new Piece(line.TrimEnd('\r')))), json =>
        {
            Report(changes, dryRun: true).WriteJson(json);
            json.WriteString("text", source.Form.Decode(bytes));
        });
    }

    private static Answer Report(IReadOnlyList<FileChange> changes, bool dryRun) => new(
        channel => changes.ToList().ForEach(change =>
        {
            if (dryRun)
            {
                WriteExactly(channel, UnifiedDiff.OfBytes(NameOf(change), change), DiffOf(change).Select(Coloured));
            }
            else
            {
                channel.Line($"Changed {change.File}{(change.TargetPath == change.File ? "" : $" ({change.TargetPath})")}");
            }
        }),
        json =>
        {
            json.WriteBoolean("saved", !dryRun && changes.Count > 0);
            json.WriteObjects("changes", changes, change =>
            {
                json.WriteString("file", change.File);
                json.WriteString("diff", string.Concat(DiffOf(change)));
            });
        });

    // Another program needs the exact bytes. A terminal must not get them.
    private static void WriteExactly(Channel channel, ReadOnlyMemory<byte> bytes, IEnumerable<Piece> lines)
    {
        if (channel.Screen is null)
        {
            channel.Bytes.Write(bytes.Span);
        }
        else
        {
            lines.ToList().ForEach(line => channel.Line(line));
        }
    }

    private static IEnumerable<string> DiffOf(FileChange change) => UnifiedDiff.Of(NameOf(change), change.OldText, change.NewText);

    private static Piece Coloured(string line) => new(line.TrimEnd('\r', '\n'), line[0] switch { '+' => Ink.Green, '-' => Ink.Red, '@' => Ink.Cyan, _ => Ink.Plain });

    // patch refuses a link, and by default a path that is absolute.
    private static string NameOf(FileChange change) => change.TargetPath is not { } target ? change.File
        : Path.GetRelativePath(".", target) is var relative && !relative.StartsWith("..", StringComparison.Ordinal) ? relative.Replace('\\', '/')
        : target;
}

internal sealed class SetVerb() : EditVerb("set", "Change the directive that takes effect, or add it. Nothing else in the file changes.", "Its new arguments.")
{
    protected override string[] Edit(Directive section, string name, string[] arguments) => Notes.OnWritten(section.Set(name, arguments));
}

internal sealed class AddVerb() : EditVerb("add", "Add a directive at the end of the main file or of a section.", "Its arguments.")
{
    protected override string[] Edit(Directive section, string name, string[] arguments) => Notes.OnWritten(section.Add(name, arguments));
}

internal sealed class RemoveVerb() : EditVerb("remove", "Remove each directive with this name, or one section.", "Only those whose arguments start with these; for VirtualHost, also its name.")
{
    protected override string[] Edit(Directive section, string name, string[] arguments)
    {
        List<Directive> found = [.. section.ThroughConditions(name).Where(child =>
            SectionChoice.StartsWith(child, arguments) || (arguments is [var word] && SectionChoice.IsCalled(child, word)))];
        if (found.Exists(directive => directive.IsSection))
        {
            found = [SectionChoice.Only(found, string.Join(' ', [name, .. arguments]))];
        }

        string[] notes = [.. found.Take(20).SelectMany(Notes.OnRemoving)];

        // A line of a file that is included twice goes with its first node.
        found.DistinctBy(directive => (directive.View.Nodes.ReadingOf(directive.Index).Source, directive.Row.Start)).Reverse().ToList().ForEach(directive => directive.Remove());
        return notes;
    }
}

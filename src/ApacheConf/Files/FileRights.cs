using System.IO.Abstractions;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace ApacheConf.Files;

/// <summary>Who owns a file and who may use it, in a form that outlasts the file. An undo file stores these members.</summary>
/// <param name="Mode">On Unix, the permission bits. A link has none.</param>
/// <param name="User">On Unix, the owner's number.</param>
/// <param name="Group">On Unix, the group's number.</param>
/// <param name="Attributes">On Linux, the <see cref="ExtendedAttributes"/>.</param>
/// <param name="AccessRules">On Windows, the access rules in SDDL.</param>
internal sealed record FileRights(
    int? Mode = null, uint? User = null, uint? Group = null, Dictionary<string, byte[]>? Attributes = null, string? AccessRules = null)
{
    public static FileRights OfFile(IFileSystem files, string path)
    {
        if (OperatingSystem.IsWindows())
        {
            FileSecurity rules = files.File.GetAccessControl(path, AccessControlSections.Access);
            return new FileRights(AccessRules: rules.GetSecurityDescriptorSddlForm(AccessControlSections.Access));
        }

        UnixPermissions permissions = UnixPermissions.Of(files, path)!;
        return OfLink(path) with { Mode = (int)permissions.Mode, Attributes = permissions.Attributes };
    }

    public static FileRights OfLink(string path) =>
        UnixFile.StatLink(path) is { } status ? new FileRights(User: status.User, Group: status.Group) : new FileRights();

    /// <summary>On Windows, takes away the rules that a new file has from its folder. On Unix, its mode does that.</summary>
    [SupportedOSPlatform("windows")]
    public static void KeepToOwner(IFileSystem files, string path)
    {
        using WindowsIdentity user = WindowsIdentity.GetCurrent();
        FileSecurity rules = new();
        rules.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        rules.AddAccessRule(new FileSystemAccessRule(user.User!, FileSystemRights.FullControl, AccessControlType.Allow));
        files.File.SetAccessControl(path, rules);
    }

    /// <summary>Gives the owner too where the system allows it, since a file of another owner is better than none.</summary>
    public void GiveTo(IFileSystem files, string path)
    {
        if (OperatingSystem.IsWindows())
        {
            if (!string.IsNullOrEmpty(AccessRules))
            {
                FileSecurity rules = new();
                rules.SetSecurityDescriptorSddlForm(AccessRules, AccessControlSections.Access);
                files.File.SetAccessControl(path, rules);
            }

            return;
        }

        if (User is { } user && Group is { } group && UnixFile.StatLink(path) is { } now && (now.User, now.Group) != (user, group))
        {
            UnixFile.TrySetOwner(path, user, group);
        }

        if (Mode is { } mode)
        {
            new UnixPermissions((UnixFileMode)mode, Attributes ?? []).GiveTo(files, path);
        }
    }
}

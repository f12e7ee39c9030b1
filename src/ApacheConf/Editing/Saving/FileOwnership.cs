using System.IO.Abstractions;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;
using ApacheConf.Files;

namespace ApacheConf.Editing;

/// <summary>
/// Hands a file's owner on to the file that will replace it: with its group, or on Windows its access rules.
/// </summary>
internal static class FileOwnership
{
    /// <exception cref="IOException">The system does not allow it.</exception>
    public static void Copy(IFileSystem files, string model, string path)
    {
        if (OperatingSystem.IsWindows())
        {
            CopyOnWindows(files.File, model, path);
        }
        else
        {
            CopyOnUnix(model, path);
        }
    }

    private static void CopyOnUnix(string model, string path)
    {
        if (UnixFile.Stat(model) is not { } wanted || UnixFile.Stat(path) is not { } present)
        {
            return;
        }

        bool sameUser = wanted.User == present.User;
        if ((sameUser && wanted.Group == present.Group) || UnixFile.TrySetOwner(path, wanted.User, wanted.Group))
        {
            return;
        }

        throw sameUser ? SaveObstacles.OtherGroup(wanted.Group) : SaveObstacles.OtherOwner($"user {wanted.User}");
    }

    // ReplaceFile keeps the access rules of the file that it replaces, but not its owner.
    [SupportedOSPlatform("windows")]
    private static void CopyOnWindows(IFile files, string model, string path)
    {
        FileSecurity rules = files.GetAccessControl(model, AccessControlSections.Access);
        rules.SetAccessRuleProtection(isProtected: true, preserveInheritance: true);
        IdentityReference? owner = OwnerOf(files, model);
        if (owner is null || owner == OwnerOf(files, path))
        {
            files.SetAccessControl(path, rules);
            return;
        }

        try
        {
            rules.SetOwner(owner);
            files.SetAccessControl(path, rules);
        }
        catch (Exception exception) when (exception is InvalidOperationException or UnauthorizedAccessException)
        {
            throw SaveObstacles.OtherOwner(owner.Value, exception);
        }

        // Some file systems accept an owner and do not store it.
        if (owner != OwnerOf(files, path))
        {
            throw SaveObstacles.OtherOwner(owner.Value);
        }
    }

    [SupportedOSPlatform("windows")]
    private static IdentityReference? OwnerOf(IFile files, string path) =>
        files.GetAccessControl(path, AccessControlSections.Owner).GetOwner(typeof(SecurityIdentifier));
}

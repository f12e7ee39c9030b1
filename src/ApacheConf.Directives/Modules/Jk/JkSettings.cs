namespace ApacheConf.Directives.Modules.Jk;

/// <summary>The words of <c>JkMountCopy</c>.</summary>
internal enum MountCopy
{
    On,
    Off,
    All,
}

/// <summary>mod_jk's settings for one server. Null means that nothing sets the value.</summary>
internal sealed class JkSettings
{
    /// <summary>By the rule as it is written, since a later one replaces an equal one.</summary>
    public OrderedDictionary<ByteString, JkMount[]> Mounts { get; private init; } = [];

    public Setting<ByteString>? MountFile { get; set; }

    /// <summary>A <c>JkAutoAlias</c>, which is not simulated.</summary>
    public Directive? AutoAlias { get; set; }

    public MountCopy? Copy { get; set; }

    /// <summary>The parameter that <c>JkStripSession</c> removes; empty where it is off.</summary>
    public ByteString? SessionName { get; set; }

    /// <summary>Whether <c>JkOptions</c> keeps a path with a percent sign or a backslash from Tomcat.</summary>
    public bool? RejectsUnsafe { get; set; }

    public bool HasMounts => Mounts.Count > 0 || MountFile is not null;

    /// <summary>A host has the main server's mounts only through <c>JkMountCopy</c>.</summary>
    public JkSettings WithHost(JkSettings host)
    {
        bool copies = host.Copy == MountCopy.On || (Copy == MountCopy.All && host.Copy is null);
        JkSettings copied = copies ? this : new();
        return new()
        {
            Mounts = new(host.Mounts.UnionBy(copied.Mounts, pair => pair.Key)),
            MountFile = host.MountFile ?? copied.MountFile,
            AutoAlias = host.AutoAlias ?? copied.AutoAlias,
            SessionName = host.SessionName ?? SessionName,
            RejectsUnsafe = host.RejectsUnsafe ?? RejectsUnsafe,
        };
    }
}

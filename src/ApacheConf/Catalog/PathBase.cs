namespace ApacheConf.Catalog;

/// <summary>The folder against which httpd makes a directive's relative path absolute.</summary>
internal enum PathBase
{
    ServerRoot,
    RuntimeDir,
    None,
}

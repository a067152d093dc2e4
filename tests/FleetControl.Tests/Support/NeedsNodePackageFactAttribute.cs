namespace FleetControl.Tests.Support;

/// <summary>A test that needs Node.js, and an npm package on NODE_PATH. In CI it is never skipped.</summary>
internal sealed class NeedsNodePackageFactAttribute : FactAttribute
{
    public NeedsNodePackageFactAttribute(string package)
    {
        var isCi = Environment.GetEnvironmentVariable("CI") == "true";
        var folders = (Environment.GetEnvironmentVariable("NODE_PATH") ?? "").Split(Path.PathSeparator);
        var isInstalled = folders.Any(folder => Directory.Exists(Path.Combine(folder, package)));
        if (!isCi && (!isInstalled || Programs.Find("node") is null))
        {
            Skip = $"Node.js, with npm's {package} on NODE_PATH, is not installed.";
        }
    }
}

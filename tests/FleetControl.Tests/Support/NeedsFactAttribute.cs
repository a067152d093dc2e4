namespace FleetControl.Tests.Support;

/// <summary>
/// A test that needs another program. In CI it is never skipped, so it fails if the program is missing.
/// </summary>
internal sealed class NeedsFactAttribute : FactAttribute
{
    public NeedsFactAttribute(string program)
    {
        var isCi = Environment.GetEnvironmentVariable("CI") == "true";
        if (Programs.Find(program) is null && !isCi)
        {
            Skip = $"{program} is not installed.";
        }
    }
}

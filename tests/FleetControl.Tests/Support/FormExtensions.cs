using Microsoft.Playwright;

namespace FleetControl.Tests.Support;

/// <summary>Finds a form's controls by their labels, and keeps pictures of pages for a person to look at.</summary>
internal static class FormExtensions
{
    public static ILocator Field(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    /// <summary>Only if FLEET_SCREENSHOTS names a folder.</summary>
    public static async Task SaveScreenshotAsync(this IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("FLEET_SCREENSHOTS") is { Length: > 0 } folder)
        {
            var path = Path.Combine(folder, $"{name}-{page.ViewportSize!.Width}.png");
            await page.ScreenshotAsync(new() { Path = path, FullPage = true });
        }
    }
}

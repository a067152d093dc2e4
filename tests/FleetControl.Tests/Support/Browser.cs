using Microsoft.Playwright;

namespace FleetControl.Tests.Support;

/// <summary>The system's Chromium, shared by the tests of one class.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright? _playwright;
    private IBrowser? _chromium;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task<IPage> OpenAsync(string url, int width = 1280)
    {
        _playwright ??= await Playwright.CreateAsync();
        _chromium ??= await _playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Programs.Find("chromium"), Args = ["--disable-gpu", "--disable-quic"] }
        );
        Assertions.SetDefaultExpectTimeout((float)Eventually.Limit.TotalMilliseconds);
        var page = await _chromium.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 900 },
            }
        );
        await page.GotoAsync(url);
        return page;
    }

    public async Task DisposeAsync()
    {
        await (_chromium?.DisposeAsync() ?? default);
        _playwright?.Dispose();
    }
}

internal static class PageExtensions
{
    public static ILocator Button(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static Task ShowsAsync(this IPage page, string selector, string text) =>
        Assertions.Expect(page.Locator(selector)).ToContainTextAsync(text);
}

using Microsoft.Playwright;

namespace FleetControl.Tests.Support;

/// <summary>The system's Chromium, as a fixture. It is started when the first page is opened.</summary>
public sealed class Browser : IAsyncLifetime
{
    private const int DesktopWidth = 1280;
    private const int Height = 900;

    private IPlaywright? _playwright;
    private IBrowser? _chromium;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task<IPage> OpenAsync(string url, int width = DesktopWidth)
    {
        _playwright ??= await Playwright.CreateAsync();
        _chromium ??= await _playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Programs.Find("chromium"), Args = ["--disable-gpu", "--disable-quic"] }
        );
        Assertions.SetDefaultExpectTimeout((float)Eventually.Timeout.TotalMilliseconds);

        var viewport = new ViewportSize { Width = width, Height = Height };
        var page = await _chromium.NewPageAsync(new() { ViewportSize = viewport });
        await page.GotoAsync(url);
        return page;
    }

    public async Task DisposeAsync()
    {
        if (_chromium is not null)
        {
            await _chromium.DisposeAsync();
        }

        _playwright?.Dispose();
    }
}

/// <summary>Finds and checks things on a page as its user would.</summary>
internal static class PageExtensions
{
    public static ILocator Button(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    /// <summary>Its name goes on with all that it shows, such as how well the room matches.</summary>
    public static ILocator RecallButton(this IPage page, string scene) =>
        page.Locator($"[data-scene='{scene}'] .recall");

    public static ILocator Link(this IPage page, string name) => page.GetByRole(AriaRole.Link, new() { Name = name });

    /// <summary>On the login page. Returns once the console is shown.</summary>
    public static async Task SignInAsync(this IPage page, string token)
    {
        await page.GetByLabel("Access token").FillAsync(token);
        await page.Button("Sign in").ClickAsync();
        await page.Locator("#app main h1").WaitForAsync();
    }

    /// <summary>Waits until the element contains the text, and fails if it never does.</summary>
    public static Task ShowsAsync(this IPage page, string selector, string text) =>
        Assertions.Expect(page.Locator(selector)).ToContainTextAsync(text);
}

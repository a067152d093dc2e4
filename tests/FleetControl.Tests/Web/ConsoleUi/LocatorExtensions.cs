using Microsoft.Playwright;

namespace FleetControl.Tests.Web.ConsoleUi;

/// <summary>Finds things in one part of a page.</summary>
internal static class LocatorExtensions
{
    public static ILocator ButtonIn(this IPage page, string selector, string name) =>
        page.Locator(selector).GetByRole(AriaRole.Button, new() { Name = name, Exact = true });
}

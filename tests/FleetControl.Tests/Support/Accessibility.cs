using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace FleetControl.Tests.Support;

/// <summary>Checks a page with axe-core.</summary>
internal static class Accessibility
{
    /// <summary>Runs axe's usual rules, and the experimental one that voice control depends on.</summary>
    public static async Task AssertAccessibleAsync(this IPage page)
    {
        var options = new AxeRunOptions
        {
            Rules = new() { ["label-content-name-mismatch"] = new RuleOptions { Enabled = true } },
            ResultTypes = [ResultType.Violations],
            Iframes = false,
        };

        var result = await page.RunAxe(options);

        var violations = result.Violations.SelectMany(rule => rule.Nodes.Select(node => $"{rule.Id}: {node.Html}"));
        Assert.True(result.Violations.Length == 0, $"{page.Url}\n{string.Join('\n', violations)}");
    }
}

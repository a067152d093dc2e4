using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace FleetControl.Tests.Support;

/// <summary>
/// Checks a page with axe-core. The console has no frames, so axe runs in the page itself, without the second page
/// that Deque's Playwright package opens and loads it into for each check.
/// </summary>
internal static class Accessibility
{
    private const string ListViolations = """
        async () => {
          const rules = { 'label-content-name-mismatch': { enabled: true } };
          const result = await axe.run({ rules, resultTypes: ['violations'] });
          return result.violations.flatMap(rule => rule.nodes.map(node => `${rule.id}: ${node.html}`));
        }
        """;

    private static readonly string Script = new BundledAxeScriptProvider().GetScript();

    /// <summary>Runs axe's usual rules, and the experimental one that voice control depends on.</summary>
    public static async Task AssertAccessibleAsync(this IPage page)
    {
        if (!await page.EvaluateAsync<bool>("'axe' in window"))
        {
            await page.EvaluateAsync(Script);
        }

        var violations = await page.EvaluateAsync<string[]>(ListViolations);

        Assert.True(violations.Length == 0, $"{page.Url}\n{string.Join('\n', violations)}");
    }
}

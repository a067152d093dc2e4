using FleetControl.Tests.Web.ConsoleUi;
using Xunit.Abstractions;

[assembly: TestCollectionOrderer("FleetControl.Tests.Support.LongestFirstOrderer", "FleetControl.Tests")]

// Most slow tests wait for much of their time, so one more runs at once than a small machine has cores.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]

namespace FleetControl.Tests.Support;

/// <summary>Starts the browser's tests first. They run one after another, and would be left running alone.</summary>
public sealed class LongestFirstOrderer : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections
            .OrderByDescending(collection => collection.DisplayName == nameof(SharedBrowser))
            .ThenByDescending(collection => collection.DisplayName.Contains(".Host.", StringComparison.Ordinal))
            .ThenByDescending(collection => collection.DisplayName.Contains(".EndToEnd.", StringComparison.Ordinal))
            .ThenBy(collection => collection.DisplayName, StringComparer.Ordinal);
}

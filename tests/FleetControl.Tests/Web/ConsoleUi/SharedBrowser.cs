namespace FleetControl.Tests.Web.ConsoleUi;

/// <summary>The console's tests share one Chromium, and so run one at a time.</summary>
[CollectionDefinition(nameof(SharedBrowser))]
public sealed class SharedBrowser : ICollectionFixture<Browser>;

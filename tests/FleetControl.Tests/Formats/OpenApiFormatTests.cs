using System.Text.Json.Nodes;

namespace FleetControl.Tests.Formats;

/// <summary>Clients are generated from the OpenAPI document, so even its schema ids are a released format.</summary>
public sealed class OpenApiFormatTests
{
    private const string Pin = "openapi-1.json";

    [Fact]
    public async Task The_served_document_contains_the_released_one_and_requires_nothing_more()
    {
        await using var rig = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        var pinned = Pins.Read(Pin);

        var live = JsonNode.Parse(await rig.Http.GetStringAsync("openapi/v1.json"))!;

        var missing = OpenApiComparison.FindMissing(pinned, live);
        Assert.True(missing.Count == 0, $"Missing or changed:\n{string.Join('\n', missing)}");
        var newlyRequired = OpenApiComparison.FindNewlyRequired(pinned, live);
        Assert.True(newlyRequired.Count == 0, $"Newly required:\n{string.Join('\n', newlyRequired)}");
    }

    [Fact]
    public void A_lost_schema_is_named_by_its_path()
    {
        var live = Pins.Read(Pin);
        live["components"]!["schemas"]!.AsObject().Remove("RunDto");

        Assert.Equal(["$.components.schemas.RunDto"], OpenApiComparison.FindMissing(Pins.Read(Pin), live));
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public void A_new_parameter_is_reported_only_if_it_is_required(bool isRequired, int reported)
    {
        var live = Pins.Read(Pin);
        var parameters = live["paths"]!["/api/v1/devices"]!["get"]!["parameters"]!.AsArray();
        parameters.Insert(
            0,
            new JsonObject
            {
                ["name"] = "floor",
                ["in"] = "query",
                ["required"] = isRequired,
            }
        );

        Assert.Empty(OpenApiComparison.FindMissing(Pins.Read(Pin), live));
        Assert.Equal(reported, OpenApiComparison.FindNewlyRequired(Pins.Read(Pin), live).Count);
    }
}

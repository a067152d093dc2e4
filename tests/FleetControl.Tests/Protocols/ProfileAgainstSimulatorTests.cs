using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Profiles;
using FleetControl.Venues.Profiles;

namespace FleetControl.Tests.Protocols;

/// <summary>The profiles and the simulator were written apart, from the same manuals. They must agree on every setting.</summary>
public sealed class ProfileAgainstSimulatorTests
{
    public static TheoryData<string> AllModels => [.. Catalog.BuiltIn.Profiles.Select(profile => profile.Model)];

    [Theory]
    [MemberData(nameof(AllModels))]
    public void Every_setting_reaches_the_front_panel_under_its_name(string model)
    {
        foreach (var setting in Models.Profile(model).Settings.Where(setting => setting.Name != Names.Power))
        {
            var input =
                setting.Write!.Acceptability.Inputs is [var first, ..] ? $"input={first}"
                : setting.Write.Acceptability.Needs == "a moving signal" ? "input=video"
                : "";
            var bench = new DeviceHarness(model, $"power=on {input}");
            var value = Another(setting, bench.Status[setting.Name]);

            Assert.Equal((setting.Name, Outcome.Applied), (setting.Name, bench.Set($"{setting.Name}={value}")));
            Assert.Equal((setting.Name, value.Text), (setting.Name, bench.Unit.Get(setting.Name)));
        }
    }

    [Theory]
    [MemberData(nameof(AllModels))]
    public void Every_reading_is_read(string model)
    {
        var bench = new DeviceHarness(model, "power=on");

        var readings = Models
            .Profile(model)
            .Parameters.Where(parameter => parameter.Write is null && parameter.Poll != PollRate.Never);

        Assert.All(readings, reading => Assert.NotNull(bench.Status[reading.Name]));
    }

    private static Value Another(Parameter setting, Value? present) =>
        setting.Values switch
        {
            Choices choices => choices.Values.First(value => value != present && value.Text != "auto2"),
            WholeNumbers when setting.Name == Names.Input => Value.Of(2),
            WholeNumbers range when present?.Number is { } number => Value.Of(
                number > range.Min ? number - 1 : number + 1
            ),
            WholeNumbers range => Value.Of(range.Min),
            _ => throw new ArgumentException(setting.Name),
        };
}

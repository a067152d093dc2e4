using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Profiles;
using FleetControl.Venues.Profiles;

namespace FleetControl.Tests.Protocols;

/// <summary>
/// The profiles and the simulator were written apart, from the same manuals. They must agree on every setting.
/// </summary>
public sealed class ProfileAgainstSimulatorTests
{
    public static TheoryData<string> AllModels => [.. ProfileCatalog.BuiltIn.Profiles.Select(profile => profile.Model)];

    [Theory]
    [MemberData(nameof(AllModels))]
    public void Every_setting_reaches_the_front_panel_under_its_name(string model)
    {
        var settings = Models.GetProfile(model).Settings.Where(setting => setting.Name != Names.Power).ToList();

        Assert.NotEmpty(settings);
        Assert.All(settings, setting =>
        {
            var device = new DeviceHarness(model, $"power=on {InputNeededBy(setting)}");
            var value = ChooseOtherValue(setting, device.Status[setting.Name]);

            var outcome = device.Apply($"{setting.Name}={value}");

            Assert.Equal(Outcome.Applied, outcome);
            Assert.Equal(value.Text, device.Simulated.GetPanelValue(setting.Name));
        });
    }

    [Theory]
    [MemberData(nameof(AllModels))]
    public void Every_polled_reading_and_setting_has_a_value_after_the_first_survey(string model)
    {
        var device = new DeviceHarness(model, "power=on");

        // Settings count too, since some models have no readings. Only one that needs a certain input may be unknown.
        var polledNames = Models
            .GetProfile(model)
            .PollOrder.Where(parameter => InputNeededBy(parameter) == "")
            .Select(parameter => parameter.Name)
            .ToList();

        Assert.NotEmpty(polledNames);
        Assert.All(polledNames, name => Assert.NotNull(device.Status[name]));
    }

    /// <summary>The front panel setting under which a parameter can be written; empty if any input will do.</summary>
    private static string InputNeededBy(Parameter parameter)
    {
        var acceptability = parameter.Write?.Acceptability;
        if (acceptability?.Inputs is [var firstInput, ..])
        {
            return $"input={firstInput}";
        }

        return acceptability?.Needs == "a moving signal" ? "input=video" : "";
    }

    private static Value ChooseOtherValue(Parameter setting, Value? current)
    {
        if (setting.Values is Choices choices)
        {
            return choices.Values.First(value => value != current && value.Text != "auto2");
        }

        var range = Assert.IsType<WholeNumbers>(setting.Values);
        if (setting.Name == Names.Input)
        {
            return Value.Of(2);
        }

        if (current?.Number is not { } number)
        {
            return Value.Of(range.Min);
        }

        return Value.Of(number > range.Min ? number - 1 : number + 1);
    }
}

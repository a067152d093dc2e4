using FleetControl.Application;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Host;
using FleetControl.Venues.Profiles;

namespace FleetControl.Tests.Domain;

/// <summary>Settings and values as people write them, and as they are shown.</summary>
public sealed class SpellingTests
{
    private const string Devices = "id,model,link,input.Stage PC\nunit,panasonic-pt-rq35k,192.0.2.1,HDMI 2";

    [Theory]
    [InlineData("{ Shutter: Close }", "shutter=closed")]
    [InlineData("power off", "power=off")]
    [InlineData("Power Standby", "power=off")]
    [InlineData("close the shutter and power = on", "power=on shutter=closed")]
    [InlineData("[power on, { input: HDMI 1 }]", "input=hdmi1 power=on")]
    [InlineData("Test Pattern Colour Bars input slot 1 SDI 2", "input=slot1-sdi2 test-pattern=color-bars")]
    [InlineData("{ TestPattern: none, input: stage-pc }", "input=hdmi2 test-pattern=off")]
    public void A_scene_takes_peoples_spellings(string written, string meant)
    {
        using var folder = CreateFolder(written);

        var part = Assert.Single(folder.ReadVenue().Scenes[0].Request.Parts);

        Assert.Equal(meant, string.Join(' ', part.Settings.Select(pair => $"{pair.Key}={pair.Value}").Order()));
    }

    [Theory]
    [InlineData("shutter on", "Choose open or closed.")]
    [InlineData("{ shutter: off }", "Choose open or closed.")]
    [InlineData("power of", "Choose on or off.")]
    [InlineData("power on off", "Choose on or off.")]
    [InlineData("power on power off", "'power' is given twice.")]
    [InlineData("[power on, power off]", "'power' is given twice.")]
    [InlineData("input HDMI", "Did you mean 'hdmi1' or 'hdmi2'?")]
    [InlineData("powr off", "Did you mean 'power'?")]
    [InlineData("power", "'power' is not a setting and its value.")]
    [InlineData("unit power=on", "'unit' is a device, not a setting.")]
    [InlineData("','", "Name at least one setting")]
    public void What_could_mean_two_things_is_never_guessed(string written, string cure)
    {
        using var folder = CreateFolder(written);

        Assert.Contains(cure, Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Models.PjLink, "31", "Digital 1")]
    [InlineData(Models.PjLink, "3a", "Digital A")]
    [InlineData(Models.Rq35k, "hdmi1", "HDMI 1")]
    [InlineData(Models.Rq35k, "slot1-sdi2", "Slot 1 SDI 2")]
    [InlineData(Models.D4000, "s-video", "S-Video")]
    public void An_input_has_a_title(string model, string value, string title) =>
        Assert.Equal(title, Models.GetProfile(model)[Names.Input].TitleOf(Value.Word(value)));

    [Fact]
    public void Every_title_of_every_model_parses_back_as_its_value()
    {
        var parameters = ProfileCatalog.BuiltIn.Profiles.SelectMany(profile => profile.Parameters);

        Assert.All(parameters.Select(parameter => parameter.Values).OfType<Choices>(), choices =>
            Assert.All(choices.Titles, title => Assert.Equal(title.Key, choices.Parse(title.Value)))
        );
    }

    [Theory]
    [InlineData("input from 31 to 32: it came back", "input from <31> to <32>: it came back")]
    [InlineData("set input to 3a (now 11)", "set input to <3a> (now <11>)")]
    [InlineData("input: changed at the device to 31", "input: changed at the device to <31>")]
    [InlineData("p1 has no signal on 31", "p1 has no signal on <31>")]
    [InlineData("set audio-input to 3 (now 2)", "set audio-input to 3 (now 2)")]
    [InlineData("keystone: changed at the device to 31", "keystone: changed at the device to 31")]
    public void Only_the_codes_of_inputs_are_put_into_words(string message, string shown) =>
        Assert.Equal(shown, ScreenWords.WithInputTitles(message, code => $"<{code}>"));

    [Theory]
    [InlineData("Théâtre  Est", "THEATREEST")]
    [InlineData("The\u0301a\u0302tre", "theatre")]
    [InlineData("Großer Saal", "grosser-saal")]
    [InlineData("Łódź Øst", "lodz ost")]
    [InlineData("ЗАЛ", "зал")]
    public void A_search_ignores_case_accents_and_spaces(string name, string typed) =>
        Assert.Equal(SearchText.Fold(name), SearchText.Fold(typed));

    [Theory]
    [InlineData("hold --for 1 hour 30 min left", "hold|--for|1 hour 30 min|left")]
    [InlineData("hold --for 2h 1d", "hold|--for|2h|1d")]
    [InlineData("alerts silence all 2 days", "alerts|silence|all|2 days")]
    public void A_time_on_the_command_line_needs_no_quotes(string typed, string words) =>
        Assert.Equal(words, string.Join('|', DurationArguments.Join(typed.Split(' '))));

    private static VenueFolder CreateFolder(string set) =>
        new VenueFolder(Devices).WithFile("scenes.yaml", $"show:\n  targets:\n    - select: all\n      set: {set}");
}

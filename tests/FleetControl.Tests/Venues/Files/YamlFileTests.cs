using FleetControl.Domain;

namespace FleetControl.Tests.Venues.Files;

/// <summary>YAML is read as people write it, and its syntax errors are explained.</summary>
public sealed class YamlFileTests
{
    [Theory]
    [InlineData("power: on, input: 31")]
    [InlineData("power: true, input: \"31\"")]
    [InlineData("Power: ON, INPUT: '31'")]
    [InlineData("power: yes, input: \u201c31\u201d")]
    public void YAML_means_what_the_person_meant(string settings)
    {
        using var folder = new VenueFolder("id,model,link\n31,pjlink,h.example").WithFile(
            "scenes.yaml",
            $"on:\n  targets:\n    - {{ select: 31, set: {{ {settings} }} }}"
        );

        var part = folder.ReadVenue().FindScene("on")!.Request.Parts[0];

        Assert.Equal(Value.On, part.Settings["power"]);
        Assert.Equal(Value.Word("31"), part.Settings["input"]);
    }

    [Theory]
    [InlineData("a:\n  targets: []\nb:\n  description: x\nc:\n\ttargets: []", "scenes.yaml:6: .*Indent with spaces")]
    [InlineData("a:\n  description: Act 1: opening", "scenes.yaml:2: .*holds a colon in quotes")]
    public void Broken_YAML_is_reported_on_its_line_with_advice(string scenes, string pattern)
    {
        using var folder = new VenueFolder().WithFile("scenes.yaml", scenes);

        Assert.Matches(pattern, Assert.Single(folder.ReadProblems()));
    }
}

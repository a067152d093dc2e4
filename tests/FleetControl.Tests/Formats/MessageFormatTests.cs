using System.Text;
using System.Text.Json;

namespace FleetControl.Tests.Formats;

/// <summary>If a pin no longer reads, existing journals do not open, or two versions cannot share a cluster.</summary>
public sealed class MessageFormatTests
{
    public static TheoryData<string, string> AllPins()
    {
        var pins = new TheoryData<string, string>();
        foreach (var format in MessageFormat.All)
        {
            foreach (var pinFile in format.PinFiles)
            {
                pins.Add(format.Name, pinFile);
            }
        }

        return pins;
    }

    [Theory]
    [InlineData("stored", 7301)]
    [InlineData("cluster", 7302)]
    public void A_serializer_keeps_its_identifier(string format, int identifier) =>
        Assert.Equal(identifier, MessageFormat.Named(format).Serializer.Identifier);

    /// <summary>A property that is added later passes if it is not written while it has its default value.</summary>
    [Theory]
    [MemberData(nameof(AllPins))]
    public void A_released_message_is_read_and_written_back_the_same(string format, string pinFile)
    {
        var serializer = MessageFormat.Named(format).Serializer;
        var manifest = MessageFormat.ManifestOf(pinFile);

        var message = serializer.FromBinary(File.ReadAllBytes(Pins.PathOf(pinFile)), manifest);

        Assert.Equal(manifest, serializer.Manifest(message));
        Pins.AssertSameJson(Pins.Read(pinFile), Encoding.UTF8.GetString(serializer.ToBinary(message)));
    }

    [Theory]
    [InlineData("stored")]
    [InlineData("cluster")]
    public void Every_manifest_has_a_pin_and_every_pin_has_a_manifest(string name)
    {
        var format = MessageFormat.Named(name);

        var pinnedManifests = format.PinFiles.Select(MessageFormat.ManifestOf).Distinct();

        Assert.Equal(pinnedManifests.Order(), format.TypesByManifest.Keys.Order());
    }

    [Fact]
    public void Every_serialized_property_appears_in_a_pin()
    {
        var placesByProperty = JsonShape
            .FindAllPlaces()
            .Where(place => place.Property is not null)
            .ToLookup(place => place.Property);

        var unpinned = placesByProperty
            .Where(places => places.All(place => place.Samples.Count == 0))
            .Select(places => places.First().Path)
            .ToList();

        Assert.NotEmpty(placesByProperty);
        Assert.True(unpinned.Count == 0, $"Add a file <manifest>.2.json that holds: {string.Join(", ", unpinned)}");
    }

    [Fact]
    public void Every_released_enum_word_is_read_and_written_back_the_same()
    {
        var typesByPath = JsonShape.FindAllPlaces().ToDictionary(place => place.Path, place => place.Type);
        var pinned = ReadEnumWords();

        Assert.NotEmpty(pinned);
        Assert.All(pinned, pin =>
        {
            var member = JsonSerializer.Deserialize($"\"{pin.Word}\"", typesByPath[pin.Path], JsonShape.Options)!;
            Assert.Equal(pin.Word, ToWord(member));
        });
    }

    [Fact]
    public void Every_enum_member_appears_in_a_pin()
    {
        var pinnedByPath = ReadEnumWords().ToLookup(pin => pin.Path, pin => pin.Word);
        var placesByEnum = JsonShape.FindAllPlaces().Where(place => place.Type.IsEnum).ToLookup(place => place.Type);

        Assert.NotEmpty(placesByEnum);
        foreach (var places in placesByEnum)
        {
            var words = Enum.GetValues(places.Key).Cast<object>().Select(ToWord);
            var unpinned = words.Except(places.SelectMany(place => pinnedByPath[place.Path])).ToList();
            Assert.True(
                unpinned.Count == 0,
                $"Add a file enums.2.json that holds, for {places.First().Path}: {string.Join(", ", unpinned)}"
            );
        }
    }

    private static string ToWord(object member) => JsonSerializer.Serialize(member, JsonShape.Options).Trim('"');

    private static List<EnumWord> ReadEnumWords()
    {
        var pinned = new List<EnumWord>();
        foreach (var pinFile in Pins.List("messages", "enums*.json"))
        {
            foreach (var (path, words) in Pins.Read(pinFile).AsObject())
            {
                pinned.AddRange(words!.AsArray().Select(word => new EnumWord(path, (string)word!)));
            }
        }

        return pinned;
    }

    /// <summary>A released enum member, and a place in a message where it may appear.</summary>
    private sealed record EnumWord(string Path, string Word);
}

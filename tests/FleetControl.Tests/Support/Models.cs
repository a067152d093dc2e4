using FleetControl.Venues.Profiles;

namespace FleetControl.Tests.Support;

internal static class Models
{
    public const string D4000 = "panasonic-pt-d4000";
    public const string F300 = "panasonic-pt-f300";

    public static Profile Profile(string model) => Catalog.BuiltIn.Profiles.Single(profile => profile.Model == model);

    public static DeviceSpec Device(string model, string? address = null)
    {
        var profile = Profile(model);
        return new DeviceSpec("unit", profile, new LinkAddress.Network("tcp", "127.0.0.1", 1)) { Address = address };
    }

    /// <summary>"power=on input=dvi" as pairs.</summary>
    public static IEnumerable<(string Name, string Value)> Pairs(string settings) =>
        settings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')).Select(pair => (pair[0], pair[1]));

    public static Order Order(Profile profile, string settings) => new(["unit"])
    {
        Settings = Pairs(settings).ToImmutableDictionary(
            pair => pair.Name,
            pair => pair.Value == "null" ? null : (Value?)(profile[pair.Name].Values.Parse(pair.Value) ?? throw new ArgumentException(pair.ToString()))),
    };
}

using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols;
using FleetControl.Simulator;
using FleetControl.Venues.Profiles;

namespace FleetControl.Tests.Support;

/// <summary>The built-in models, and devices and changes made from them.</summary>
internal static class Models
{
    public const string D4000 = "panasonic-pt-d4000";
    public const string F300 = "panasonic-pt-f300";
    public const string Rq35k = "panasonic-pt-rq35k";
    public const string Rz570 = "panasonic-pt-rz570";
    public const string PjLink = "pjlink";
    public const string VScale = "analogway-vscale";
    public const string DiVentiX = "analogway-diventix";
    public const string Octo = "analogway-octo";
    public const string DigitalView = "digitalview-1920";

    public static Profile GetProfile(string model) =>
        ProfileCatalog.BuiltIn.Profiles.Single(profile => profile.Model == model);

    public static DeviceSpec CreateDeviceSpec(
        string model,
        string? address = null,
        string? password = null,
        string options = ""
    )
    {
        var profile = GetProfile(model);
        var scheme = Families.Of(profile).SchemesOf(profile)[0].Scheme;
        var link = new LinkAddress.Network(scheme, "127.0.0.1", 1, options);
        return new DeviceSpec("unit", profile, link)
        {
            Address = address,
            Password = password is null ? null : new Secret(password),
        };
    }

    /// <summary>A model that has a LAN port is tested on it, unless a test says otherwise.</summary>
    public static LanAccess? GetLanAccess(string model, string? password = null)
    {
        var usesLanPort = SimulatedModels.Get(model).LanScheme is not null || password is not null;
        return usesLanPort ? new LanAccess("admin1", password) : null;
    }

    /// <summary>"power=on input=dvi" as pairs.</summary>
    public static IEnumerable<(string Name, string Value)> ParseSettings(string settings) =>
        settings
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .Select(pair => (pair[0], pair[1]));

    /// <summary>A change of the device "unit". The value "null" releases a setting.</summary>
    public static ChangePart CreateChangePart(Profile profile, string settings)
    {
        var values = ParseSettings(settings)
            .ToImmutableDictionary(pair => pair.Name, pair => ParseValue(profile, pair.Name, pair.Value));
        return new ChangePart(["unit"]) { Settings = values };
    }

    private static Value? ParseValue(Profile profile, string name, string text)
    {
        if (text == "null")
        {
            return null;
        }

        return profile[name].Values.Parse(text) ?? throw new ArgumentException($"'{text}' is not a value of {name}.");
    }
}

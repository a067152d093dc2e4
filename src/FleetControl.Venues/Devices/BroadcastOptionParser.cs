using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;

namespace FleetControl.Venues.Devices;

/// <summary>Parses the option <c>broadcast</c>, which serial and tcp links have in common.</summary>
internal static class BroadcastOptionParser
{
    private const string Name = "broadcast";

    public static bool IsOption(string option) => option.Split('=')[0].Trim() == Name;

    /// <param name="options">Those for which <see cref="IsOption"/> holds.</param>
    public static LinkParseResult Apply(LinkAddress link, string[] options, Profile profile)
    {
        if (options.Length > 1)
        {
            return LinkParseResult.Failure($"The option {Name} is given more than once. Keep one.");
        }

        var value = options[0].Split('=', 2, StringSplitOptions.TrimEntries).ElementAtOrDefault(1) ?? "";
        if (value is not ("on" or "off"))
        {
            return LinkParseResult.Failure(
                $"The option {Name} cannot be {Wording.Quote(value)}. Write {Name}=on or {Name}=off."
            );
        }

        if (value == "off")
        {
            return LinkParseResult.Success(link);
        }

        if (!Families.Of(profile).HasBroadcast(profile))
        {
            return LinkParseResult.Failure($"{profile.Model} has no broadcast. Take {Name}=on out of the link.");
        }

        if (link is LinkAddress.Network { Scheme: not LinkSchemes.Tcp })
        {
            return LinkParseResult.Failure(
                $"Only a daisy chain on a serial:// or tcp:// link has a broadcast. Take {Name}=on out of the link."
            );
        }

        return LinkParseResult.Success(link with { AllowsBroadcast = true });
    }
}

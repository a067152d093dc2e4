using System.CommandLine;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Links;
using FleetControl.Protocols;
using FleetControl.Venues.Devices;

namespace FleetControl.Host.Commands;

/// <summary><c>fleetctl probe</c>: tells which device is on one link.</summary>
internal static class ProbeCommand
{
    /// <summary>The addresses of the longest daisy chain that any family has, that of unit 1 first.</summary>
    private static readonly ImmutableArray<string> ChainAddresses = Families
        .QueryProbes.Select(probe => probe.Addresses)
        .MaxBy(addresses => addresses.Length);

    public static Command Create(Terminal terminal)
    {
        var networkExamples = string.Join(", ", Families.GreetingProbes.Select(probe => probe.ExampleLink));
        var linkArgument = new Argument<string>("link")
        {
            Description = $"Such as {networkExamples}, serial:///dev/ttyUSB0 or COM3.",
        };
        var addressOption = new Option<int?>("--address")
        {
            Description = "Ask for this projector of a daisy chain.",
            HelpName = $"1-{ChainAddresses.Length}",
        };
        var timeoutOption = CommonOptions.Time("--timeout", "How long to wait for each answer.", "2500ms");
        var venueOption = CommonOptions.Venue();
        var jsonOption = CommonOptions.Json();
        var command = new Command("probe", "Tell what is on a link. It only reads, and tries no password.")
        {
            linkArgument,
            addressOption,
            timeoutOption,
            venueOption,
            jsonOption,
        };
        command.SetAction(
            (parsed, _) =>
                RunAsync(
                    terminal,
                    VenueLoader.LoadProfiles(parsed.GetRequiredValue(venueOption)),
                    parsed.GetRequiredValue(linkArgument),
                    parsed.GetValue(addressOption),
                    parsed.GetValue(timeoutOption),
                    parsed.GetValue(jsonOption)
                )
        );
        return command;
    }

    private static async Task<int> RunAsync(
        Terminal terminal,
        List<Profile> profiles,
        string linkText,
        int? unit,
        TimeSpan timeout,
        bool asJson
    )
    {
        var address = ToChainAddress(unit);
        var link = ParseLink(linkText, profiles);
        var isBaudNamed = linkText.Contains("baud=", StringComparison.OrdinalIgnoreCase);

        ProbedDevice? device;
        try
        {
            device = await Probe.RunAsync(link, isBaudNamed, address, timeout, profiles);
        }
        catch (LinkException failure)
        {
            throw new UnavailableException(failure.Message);
        }

        if (asJson)
        {
            WriteJson(terminal, link, device);
        }
        else
        {
            WriteText(terminal, link, device, address);
        }

        return device is null ? ExitCode.Failure : ExitCode.Success;
    }

    private static string? ToChainAddress(int? unit)
    {
        if (unit is not { } number)
        {
            return null;
        }

        if (number < 1 || number > ChainAddresses.Length)
        {
            throw new InputException($"--address is from 1 to {ChainAddresses.Length}.");
        }

        return ChainAddresses[number - 1];
    }

    /// <summary>
    /// A link is parsed for a model, which gives it its default port and speed. The model is not known yet, so the one
    /// with the most schemes stands in, unless only another has the scheme that the user wrote.
    /// </summary>
    private static LinkAddress ParseLink(string text, List<Profile> profiles)
    {
        var candidates = profiles.OrderByDescending(profile => Families.Of(profile).SchemesOf(profile).Length).ToList();
        var standIn = candidates.Find(profile => HasSchemeOf(profile, text)) ?? candidates[0];
        if (!LinkAddressParser.TryParse(text, null, standIn, out var link, out var problem))
        {
            throw new InputException(problem);
        }

        return link;
    }

    private static bool HasSchemeOf(Profile profile, string linkText)
    {
        var schemes = Families.Of(profile).SchemesOf(profile);
        return schemes.Any(offered => linkText.StartsWith($"{offered.Scheme}://", StringComparison.OrdinalIgnoreCase));
    }

    private static void WriteJson(Terminal terminal, LinkAddress probedLink, ProbedDevice? device)
    {
        var link = device?.Link ?? probedLink;
        var result = device?.Result;
        terminal.WriteJson(
            new
            {
                Link = link.ToString(),
                Found = result is not null,
                result?.Family,
                result?.Model,
                result?.Description,
                result?.Name,
                result?.NeedsPassword,
            }
        );
    }

    private static void WriteText(Terminal terminal, LinkAddress probedLink, ProbedDevice? device, string? address)
    {
        if (device is null)
        {
            terminal.WriteLine(
                $"{probedLink} is open, but nothing known answers. "
                    + "Check the device's power, the cable and the baud rate; on a daisy chain, try --address."
            );
            return;
        }

        var result = device.Result;
        var nameNote = result.Name is null ? "" : $", named {Wording.Quote(result.Name)}";
        var passwordNote = result.NeedsPassword ? " It asks for a password." : "";
        terminal.WriteLine($"{device.Link} is {result.Description}{nameNote}.{passwordNote}");
        if (result.Model is null)
        {
            terminal.WriteLine("Choose the nearest model from 'fleetctl profiles', or extend one.");
            return;
        }

        var row = $"my-device,{result.Model},{device.Link},{address}";
        terminal.WriteLine($"For the device list (id,model,link,address):\n  {row}");
    }
}

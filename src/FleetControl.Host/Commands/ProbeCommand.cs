using System.CommandLine;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Links;
using FleetControl.Protocols;
using FleetControl.Protocols.Panasonic;
using FleetControl.Protocols.Probing;
using FleetControl.Venues.Devices;
using FleetControl.Venues.Profiles;

namespace FleetControl.Host.Commands;

internal static class ProbeCommand
{
    public static Command Create(Terminal terminal)
    {
        var link = new Argument<string>("link")
        {
            Description = "Such as tcp://192.0.2.10:4352, ntcontrol://192.0.2.10, serial:///dev/ttyUSB0 or COM3.",
        };
        var address = new Option<int?>("--address")
        {
            Description = "Ask for this projector of a daisy chain.",
            HelpName = "1-64",
        };
        var (timeout, json) = (
            Options.Time("--timeout", "How long to wait for each answer.", "2500ms"),
            Options.Json()
        );
        var command = new Command("probe", "Tell what is on a link. It only reads, and tries no password.")
        {
            link,
            address,
            timeout,
            json,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                var text = parsed.GetRequiredValue(link);
                var profiles = Catalog.BuiltIn.Profiles.ToList();
                var widest = profiles.First(profile =>
                    Families.Of(profile).Schemes(profile)[0].Scheme == NtControlSession.Scheme
                );
                var unit = parsed.GetValue(address) is not { } id
                    ? null
                    : Families.Of(widest).Addresses(widest).ElementAtOrDefault(id - 1)
                        ?? throw new InputException("--address is from 1 to 64.");
                if (!LinkText.TryParse(text, null, widest, out var target, out var problem))
                {
                    throw new InputException(problem);
                }

                try
                {
                    var found = await Probe.RunAsync(
                        target,
                        text.Contains("baud=", StringComparison.OrdinalIgnoreCase),
                        unit,
                        parsed.GetValue(timeout),
                        profiles
                    );
                    return Report(terminal, parsed.GetValue(json), found?.Link ?? target, found?.Sighting, unit);
                }
                catch (LinkException failure)
                {
                    throw new UnavailableException(failure.Message);
                }
            }
        );
        return command;
    }

    private static int Report(Terminal terminal, bool json, LinkAddress link, ProbeResult? sighting, string? address)
    {
        if (json)
        {
            terminal.Json(
                new
                {
                    Link = link.ToString(),
                    Found = sighting is not null,
                    sighting?.Family,
                    sighting?.Model,
                    sighting?.Description,
                    sighting?.Name,
                    sighting?.NeedsPassword,
                }
            );
        }
        else if (sighting is null)
        {
            terminal.Line(
                $"{link} is open, but nothing known answers. Check the device's power, the cable and the baud rate; on a daisy chain, try --address."
            );
        }
        else
        {
            terminal.Line(
                $"{link} is {sighting.Description}{(sighting.Name is null ? "" : $", named {Wording.Quote(sighting.Name)}")}.{(sighting.NeedsPassword ? " It asks for a password." : "")}"
            );
            terminal.Line(
                sighting.Model is null
                    ? "Choose the nearest model from 'fleetctl profiles', or extend one."
                    : $"For the device list (id,model,link,address):\n  my-device,{sighting.Model},{link},{address}"
            );
        }

        return sighting is null ? ExitCode.FellShort : ExitCode.Done;
    }
}

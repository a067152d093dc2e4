using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Links;
using FleetControl.Protocols.Panasonic;
using FleetControl.Protocols.PjLink;
using FleetControl.Venues.Profiles;

namespace FleetControl.Host.Commands;

internal static class DiscoverCommand
{
    private const int FastestRate = 500;

    /// <summary>A projector that asks for a password does not tell its model.</summary>
    private const string LikeliestPanasonic = "panasonic-pt-rz570";

    private static readonly int[] UsualPorts = [NtControlSession.Port, PjLinkProtocol.Port];

    public static Command Create(Terminal terminal)
    {
        var range = new Argument<string>("range")
        {
            Description = "A network that is yours to search: 192.0.2.0/24, 192.0.2.10-40, or one address.",
        };
        var rate = new Option<int>("--rate")
        {
            Description = $"Connection attempts a second, at most {FastestRate}.",
            DefaultValueFactory = _ => 50,
        };
        var ports = new Option<int[]>("--port")
        {
            Description = "Try this port; may be given several times.",
            DefaultValueFactory = _ => UsualPorts,
        };
        var (file, json) = (
            new Option<string?>("--out")
            {
                Description = "Write the rows to a new file instead of printing them.",
                HelpName = "FILE",
            },
            Options.Json()
        );
        var command = new Command(
            "discover",
            "Find PJLink and Panasonic LAN devices, and write rows for the device list. It only reads."
        )
        {
            range,
            rate,
            ports,
            file,
            json,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var addresses = Discovery.ParseRange(parsed.GetRequiredValue(range))
                    ?? throw new InputException(
                        $"{Wording.Quote(parsed.GetRequiredValue(range))} is not a range of up to {Discovery.MostAddresses} addresses. Write 192.0.2.0/24 or 192.0.2.10-40."
                    );
                var (pace, tried, path) = (
                    parsed.GetValue(rate),
                    parsed.GetRequiredValue(ports),
                    parsed.GetValue(file)
                );
                var problem =
                    pace is < 1 or > FastestRate ? $"--rate is from 1 to {FastestRate}."
                    : tried.Any(port => port is < 1 or > 65535) ? "--port is from 1 to 65535."
                    : File.Exists(path)
                        ? $"{path} is already there, and is not overwritten. Choose a new file, and copy its rows into the device list."
                    : null;
                terminal.Error.WriteLine(
                    problem is null
                        ? $"Trying {addresses.Count} addresses, which takes about {Durations.Age(TimeSpan.FromSeconds(3 + (addresses.Count * tried.Length / pace)))}."
                        : throw new InputException(problem)
                );

                // A projector that speaks both is listed once, under the protocol that is known to fit.
                var found = (
                    await Discovery.RunAsync(
                        addresses,
                        tried,
                        pace,
                        [.. Catalog.BuiltIn.Profiles],
                        TimeProvider.System,
                        cancellation
                    )
                )
                    .Where(device => device.Sighting is { Scheme: NtControlSession.Scheme } or { Model: not null })
                    .GroupBy(
                        device => IdOf(device.Link),
                        (_, same) =>
                            same.OrderBy(device => device.Sighting.Model is null)
                                .ThenBy(device => device.Sighting.Family == "pjlink")
                                .First()
                    )
                    .Select(device => new Found(
                        IdOf(device.Link),
                        device.Sighting.Model ?? LikeliestPanasonic,
                        device.Link.ToString(),
                        device.Sighting.Name,
                        device.Sighting.NeedsPassword,
                        device.Sighting.Description
                            + (device.Sighting.NeedsPassword ? "; fill in its password" : "")
                            + (device.Sighting.Model is null ? "; check the model" : "")
                    ))
                    .ToList();
                Write(terminal, found, parsed.GetValue(json), path);
                return found.Count > 0 ? ExitCode.Done : ExitCode.FellShort;
            }
        );
        return command;
    }

    /// <summary>Other ports are forwarded ones, each with a device of its own.</summary>
    private static string IdOf(LinkAddress.Network link) =>
        $"projector-{link.Host.Replace('.', '-')}{(UsualPorts.Contains(link.Port) ? "" : $"-{link.Port}")}";

    private static void Write(Terminal terminal, List<Found> found, bool json, string? path)
    {
        var csv = Spreadsheet.Of(
            ["id", "model", "link", "name", "user", "password", "note"],
            found.Select(device =>
                new object?[] { device.Id, device.Model, device.Link, device.Name, null, null, device.Note }
            )
        );
        if (path is not null && found.Count > 0)
        {
            File.WriteAllText(path, Spreadsheet.ByteOrderMark + csv);
        }

        if (json)
        {
            terminal.Json(found);
        }
        else if (path is null)
        {
            terminal.Out.Write(csv);
        }

        terminal.Error.WriteLine($"Found {Wording.Count(found.Count, "device")}.");
    }

    private sealed record Found(string Id, string Model, string Link, string? Name, bool NeedsPassword, string Note);
}

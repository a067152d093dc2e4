using System.CommandLine;
using System.Net;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Links;
using FleetControl.Protocols;
using FleetControl.Venues.Profiles;

namespace FleetControl.Host.Commands;

/// <summary><c>fleetctl discover</c>: searches a network for devices, and writes rows for the device list.</summary>
internal static class DiscoverCommand
{
    public const int DefaultRate = 50;
    private const int MaxRate = 500;

    /// <summary>About how long the last connection attempt takes.</summary>
    private const int LastAttemptSeconds = 3;

    /// <summary>The ports of every family that can be found. It is read late, as it needs the profiles.</summary>
    private static readonly Lazy<int[]> ProbedPorts = new(() =>
        [.. Families.GetProbedPorts(ProfileCatalog.BuiltIn.Profiles)]
    );

    public static int[] DefaultPorts => ProbedPorts.Value;

    public static Command Create(Terminal terminal)
    {
        var rangeArgument = new Argument<string>("range")
        {
            Description = "A network that is yours to search: 192.0.2.0/24, 192.0.2.10-40, or one address.",
        };
        var rateOption = new Option<int>("--rate")
        {
            Description = $"Connection attempts a second, at most {MaxRate}.",
            DefaultValueFactory = _ => DefaultRate,
        };
        var portsOption = new Option<int[]>("--port")
        {
            Description = "Try this port; may be given several times.",
            DefaultValueFactory = _ => DefaultPorts,
        };
        var outOption = new Option<string?>("--out")
        {
            Description = "Write the rows to a new file instead of printing them.",
            HelpName = "FILE",
        };
        var venueOption = CommonOptions.Venue();
        var jsonOption = CommonOptions.Json();
        var description = "Find projectors and scalers, and write rows for the device list. It only reads.";
        var command = new Command("discover", description)
        {
            rangeArgument,
            rateOption,
            portsOption,
            outOption,
            venueOption,
            jsonOption,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var addresses = ParseRange(parsed.GetRequiredValue(rangeArgument));
                var rate = parsed.GetValue(rateOption);
                var profiles = VenueLoader.LoadProfiles(parsed.GetRequiredValue(venueOption));
                var arePortsNamed = parsed.GetResult(portsOption) is { Implicit: false };
                var ports = arePortsNamed
                    ? parsed.GetRequiredValue(portsOption)
                    : [.. Families.GetProbedPorts(profiles)];
                var outPath = parsed.GetValue(outOption);
                CheckOptions(rate, ports, outPath);

                var duration = TimeSpan.FromSeconds(LastAttemptSeconds + (addresses.Count * ports.Length / rate));
                terminal.Error.WriteLine(
                    $"Trying {addresses.Count} addresses, which takes about {Durations.FormatAge(duration)}."
                );

                var clock = TimeProvider.System;
                var devices = await Discovery.RunAsync(addresses, ports, rate, profiles, clock, cancellation);
                var rows = ToRows(devices);
                WriteRows(terminal, rows, parsed.GetValue(jsonOption), outPath);
                return rows.Count > 0 ? ExitCode.Success : ExitCode.Failure;
            }
        );
        return command;
    }

    /// <summary>One row for each device that a profile can drive.</summary>
    public static List<DiscoveredRow> ToRows(IEnumerable<DiscoveredDevice> devices)
    {
        var drivable = devices.Where(device => ModelOf(device) is not null);
        var sameDevices = drivable.GroupBy(device => IdOf(device.Link));
        return [.. sameDevices.Select(ChooseProtocol).Select(ToRow)];
    }

    public static List<IPAddress> ParseRange(string text)
    {
        if (AddressRange.Parse(text) is not { } addresses)
        {
            throw new InputException(
                $"{Wording.Quote(text)} is not a range of up to {AddressRange.MaxAddresses} addresses. "
                    + "Write 192.0.2.0/24 or 192.0.2.10-40."
            );
        }

        return addresses;
    }

    private static void CheckOptions(int rate, int[] ports, string? outPath)
    {
        if (rate is < 1 or > MaxRate)
        {
            throw new InputException($"--rate is from 1 to {MaxRate}.");
        }

        if (ports.Any(port => port is < 1 or > IPEndPoint.MaxPort))
        {
            throw new InputException($"--port is from 1 to {IPEndPoint.MaxPort}.");
        }

        if (File.Exists(outPath))
        {
            throw new InputException(
                $"{outPath} is already there, and is not overwritten. "
                    + "Choose a new file, and copy its rows into the device list."
            );
        }
    }

    /// <summary>
    /// A device that speaks several protocols is listed once: under one whose profile is known to fit, and under its
    /// maker's own if there is a choice.
    /// </summary>
    private static DiscoveredDevice ChooseProtocol(IEnumerable<DiscoveredDevice> sameDevice) =>
        sameDevice.OrderBy(device => device.Result.Model is null).ThenBy(IsVendorNeutral).First();

    private static bool IsVendorNeutral(DiscoveredDevice device) =>
        Families.Find(device.Result.Family)?.GreetingProbe is { IsVendorNeutral: true };

    private static string? ModelOf(DiscoveredDevice device) => device.Result.Model ?? device.Result.LikeliestModel;

    /// <summary>Ports other than the default ones are forwarded ports, each with a device of its own.</summary>
    private static string IdOf(LinkAddress.Network link)
    {
        var id = $"projector-{link.Host.Replace('.', '-')}";
        return DefaultPorts.Contains(link.Port) ? id : $"{id}-{link.Port}";
    }

    private static DiscoveredRow ToRow(DiscoveredDevice device)
    {
        var result = device.Result;
        var note = result.Description;
        if (result.NeedsPassword)
        {
            note += "; fill in its password";
        }

        if (result.Model is null)
        {
            note += "; check the model";
        }

        var link = device.Link.ToString();
        return new DiscoveredRow(IdOf(device.Link), ModelOf(device)!, link, result.Name, result.NeedsPassword, note);
    }

    private static void WriteRows(Terminal terminal, List<DiscoveredRow> rows, bool asJson, string? outPath)
    {
        var csv = Spreadsheet.Of(
            ["id", "model", "link", "name", "user", "password", "note"],
            rows.Select(row => new object?[] { row.Id, row.Model, row.Link, row.Name, null, null, row.Note })
        );
        if (outPath is not null && rows.Count > 0)
        {
            File.WriteAllText(outPath, Spreadsheet.ByteOrderMark + csv);
        }

        if (asJson)
        {
            terminal.WriteJson(rows);
        }
        else if (outPath is null)
        {
            terminal.Out.Write(csv);
        }

        terminal.Error.WriteLine($"Found {Wording.Count(rows.Count, "device")}.");
    }
}

/// <summary>A row that <c>discover</c> suggests for the device list. Its properties are the command's JSON.</summary>
internal sealed record DiscoveredRow(
    string Id,
    string Model,
    string Link,
    string? Name,
    bool NeedsPassword,
    string Note
);

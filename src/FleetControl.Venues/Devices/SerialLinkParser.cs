using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;
using FleetControl.Protocols;

namespace FleetControl.Venues.Devices;

/// <summary>Parses the port and the options of a link to a local serial port.</summary>
internal static partial class SerialLinkParser
{
    public const string Scheme = "serial";

    private static readonly int[] BaudRates =
    [
        300,
        600,
        1200,
        2400,
        4800,
        9600,
        14400,
        19200,
        38400,
        57600,
        115200,
        230400,
        460800,
        921600,
    ];

    public static bool IsPortName(string text) => text.StartsWith('/') || ComPortPattern().IsMatch(text);

    public static LinkParseResult Parse(string port, string[] options, Profile profile)
    {
        if (!Families.Of(profile).SupportsSerial)
        {
            return LinkParseResult.Failure(
                $"{profile.Model} is controlled over the network only. Give its IP address or host name."
            );
        }

        if (!IsPortName(port))
        {
            return LinkParseResult.Failure(
                $"{Wording.Quote(port)} is not a serial port. "
                    + "Write serial:///dev/ttyUSB0, with three slashes, or serial://COM3."
            );
        }

        var link = new LinkAddress.Serial(NormalizePortName(port), profile.Baud, Families.Of(profile).Parity);
        foreach (var option in options)
        {
            var nameAndValue = option.Split('=', 2, StringSplitOptions.TrimEntries);
            var result = ApplyOption(link, nameAndValue[0], nameAndValue.ElementAtOrDefault(1) ?? "", profile);
            if (result.Link is not LinkAddress.Serial changed)
            {
                return result;
            }

            link = changed;
        }

        return LinkParseResult.Success(link);
    }

    private static LinkParseResult ApplyOption(LinkAddress.Serial link, string name, string value, Profile profile)
    {
        var changed = name switch
        {
            "baud" when TextCoding.ParseInteger(value) is { } rate && BaudRates.Contains(rate) => link with
            {
                Baud = rate,
            },
            "parity" when value is "none" or "odd" or "even" => link with
            {
                Parity = Enum.Parse<SerialParity>(value, ignoreCase: true),
            },
            "stop-bits" when value is "1" or "2" => link with { HasTwoStopBits = value == "2" },
            "dtr" when ParseLevel(value) is { } isHigh => link with { RaisesDtr = isHigh },
            "rts" when ParseLevel(value) is { } isHigh => link with { RaisesRts = isHigh },
            "node" when LinkAddress.Serial.IsNodeName(value) => link with { Node = value },
            _ => null,
        };
        return changed is null ? RefuseOption(name, value, profile) : LinkParseResult.Success(changed);
    }

    private static bool? ParseLevel(string value) =>
        value switch
        {
            "on" or "high" or "true" or "yes" or "1" => true,
            "off" or "low" or "false" or "no" or "0" => false,
            _ => null,
        };

    private static LinkParseResult RefuseOption(string name, string value, Profile profile)
    {
        if (name == "baud")
        {
            return RefuseBaudRate(value, profile);
        }

        var cure = name switch
        {
            "parity" => "Write parity=none, odd or even.",
            "stop-bits" => "Write stop-bits=1 or stop-bits=2.",
            "dtr" or "rts" => $"Write {name}=on or {name}=off.",
            "node" => "Write node=NAME, with the name of the node that has the port.",
            _ => null,
        };
        if (cure is not null)
        {
            return LinkParseResult.Failure($"The option {name} cannot be {Wording.Quote(value)}. {cure}");
        }

        // The value is not quoted back: it may be a password.
        return LinkParseResult.Failure(
            $"{Wording.Quote(name)} is not an option of a serial link. "
                + "Write baud=9600, parity=even, stop-bits=2, dtr=on, rts=on, broadcast=on or node=NAME, joined by &."
        );
    }

    /// <summary><c>com3:</c> and <c>/COM3</c> are both <c>COM3</c>.</summary>
    private static string NormalizePortName(string port)
    {
        var comPort = ComPortPattern().Match(port);
        return comPort.Success ? comPort.Groups["name"].Value.ToUpperInvariant() : port;
    }

    private static LinkParseResult RefuseBaudRate(string baud, Profile profile)
    {
        long wantedRate = TextCoding.ParseInteger(baud) ?? profile.Baud;
        var nearestRate = BaudRates.MinBy(rate => Math.Abs(rate - wantedRate));
        return LinkParseResult.Failure($"{Wording.Quote(baud)} is not a baud rate. The nearest is {nearestRate}.");
    }

    [GeneratedRegex(@"^/?(?<name>COM[0-9]{1,3}):?$", RegexOptions.IgnoreCase)]
    private static partial Regex ComPortPattern();
}

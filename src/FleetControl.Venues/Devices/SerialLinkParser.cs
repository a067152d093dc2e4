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

        var link = new LinkAddress.Serial(NormalizePortName(port), profile.Baud);
        foreach (var option in options)
        {
            var nameAndValue = option.Split('=', StringSplitOptions.TrimEntries);
            if (nameAndValue is ["baud", var baud])
            {
                if (TextCoding.ParseInteger(baud) is not { } rate || !BaudRates.Contains(rate))
                {
                    return RefuseBaudRate(baud, profile);
                }

                link = link with { Baud = rate };
            }
            else if (nameAndValue is ["parity", var parity] && parity is "none" or "odd" or "even")
            {
                link = link with { Parity = Enum.Parse<SerialParity>(parity, ignoreCase: true) };
            }
            else if (nameAndValue is ["node", var node] && LinkAddress.Serial.IsNodeName(node))
            {
                link = link with { Node = node };
            }
            else
            {
                return LinkParseResult.Failure(
                    $"{Wording.Quote(option)} is not an option of a serial link. "
                        + "Write baud=9600, node=NAME, or parity=none, odd or even."
                );
            }
        }

        return LinkParseResult.Success(link);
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

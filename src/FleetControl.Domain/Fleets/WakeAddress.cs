using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace FleetControl.Domain.Fleets;

/// <summary>Where a device's Wake-on-LAN packet goes: the <c>mac</c> cell of its row.</summary>
/// <param name="Via">The address to send it to. Null leaves that to the sender.</param>
internal sealed record WakeAddress(PhysicalAddress Mac, IPEndPoint? Via = null)
{
    public const int DefaultPort = 9;

    public const string Advice =
        "Write it as 00:00:5E:00:53:01, or for another network as 00:00:5E:00:53:01@192.0.2.255.";

    private const int MacDigits = 12;

    /// <returns>Null if the text is no MAC address of one device.</returns>
    public static WakeAddress? Parse(string text)
    {
        var parts = text.Split('@', count: 2, StringSplitOptions.TrimEntries);
        if (ParseMac(parts[0]) is not { } mac)
        {
            return null;
        }

        if (parts is not [_, var viaText])
        {
            return new WakeAddress(mac);
        }

        return ParseVia(viaText) is { } via ? new WakeAddress(mac, via) : null;
    }

    private static PhysicalAddress? ParseMac(string text)
    {
        var digits = string.Concat(text.Where(character => character is not (':' or '-' or '.' or ' ')));
        if (digits.Length != MacDigits || !digits.All(char.IsAsciiHexDigit))
        {
            return null;
        }

        var isFiller = digits.All(digit => digit == digits[0]);
        return isFiller ? null : new PhysicalAddress(Convert.FromHexString(digits));
    }

    private static IPEndPoint? ParseVia(string text)
    {
        // .NET also reads "10.1" as an address.
        var hasFourParts = text.Count(character => character == '.') == 3;
        if (!hasFourParts || !IPEndPoint.TryParse(text, out var via) || via.AddressFamily != AddressFamily.InterNetwork)
        {
            return null;
        }

        return via.Port == 0 ? new IPEndPoint(via.Address, DefaultPort) : via;
    }
}

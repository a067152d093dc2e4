using System.Buffers.Binary;
using System.Net;
using FleetControl.Protocols;

namespace FleetControl.Links;

/// <summary>Parses a range of IPv4 addresses, as a user writes it.</summary>
internal static class AddressRange
{
    public const int MaxAddresses = 65_536;

    private const int AddressBytes = 4;
    private const int BitsPerByte = 8;
    private const int AddressBits = AddressBytes * BitsPerByte;

    /// <summary>A subnet this small has no address of its own and no broadcast address.</summary>
    private const int PointToPointSize = 2;

    /// <param name="text">192.0.2.0/24, 192.0.2.10-40, 192.0.2.10-192.0.2.40 or one address.</param>
    /// <returns>Null if the text is none of these, or names too many addresses.</returns>
    public static List<IPAddress>? Parse(string text)
    {
        var parts = text.Split('/', '-');
        if (parts is [var only])
        {
            return ParseFromTo(only, only);
        }

        if (parts is not [var start, var end])
        {
            return null;
        }

        if (text.Contains('/', StringComparison.Ordinal))
        {
            return ParseSubnet(start, end);
        }

        if (end.Contains('.', StringComparison.Ordinal))
        {
            return ParseFromTo(start, end);
        }

        var firstThreeBytes = start[..(start.LastIndexOf('.') + 1)];
        return ParseFromTo(start, firstThreeBytes + end);
    }

    private static List<IPAddress>? ParseFromTo(string firstText, string lastText)
    {
        if (ParseAddress(firstText) is not { } first || ParseAddress(lastText) is not { } last)
        {
            return null;
        }

        return ListAddresses(first, last);
    }

    /// <summary>Leaves out the network's own address and its broadcast address.</summary>
    private static List<IPAddress>? ParseSubnet(string addressText, string prefixText)
    {
        if (ParseAddress(addressText) is not { } address)
        {
            return null;
        }

        if (TextCoding.ParseInteger(prefixText) is not { } prefixBits || prefixBits is < 0 or > AddressBits)
        {
            return null;
        }

        var size = 1L << (AddressBits - prefixBits);
        var first = address - (address % size);
        var last = first + size - 1;
        return size > PointToPointSize ? ListAddresses(first + 1, last - 1) : ListAddresses(first, last);
    }

    private static List<IPAddress>? ListAddresses(long first, long last)
    {
        var count = last - first + 1;
        if (count is < 1 or > MaxAddresses)
        {
            return null;
        }

        return [.. Enumerable.Range(0, (int)count).Select(offset => ToAddress(first + offset))];
    }

    private static long? ParseAddress(string text)
    {
        var parts = text.Split('.');
        if (parts.Length != AddressBytes)
        {
            return null;
        }

        var number = 0L;
        foreach (var part in parts)
        {
            if (TextCoding.ParseInteger(part) is not { } value || value is < byte.MinValue or > byte.MaxValue)
            {
                return null;
            }

            number = (number << BitsPerByte) + value;
        }

        return number;
    }

    private static IPAddress ToAddress(long number)
    {
        var bytes = new byte[AddressBytes];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, (uint)number);
        return new IPAddress(bytes);
    }
}

using System.Text;

namespace FleetControl.Tests.ShowControl.Dmx;

/// <summary>Builds packets field by field, in the order of the standards' tables.</summary>
internal static class DmxPackets
{
    public static byte[] ArtPoll => [.. "Art-Net\0"u8, 0x00, 0x20, 0, 14, 0, 0];

    public static byte[] Sacn(byte sequence, byte[] levels, int universe = 1, byte options = 0, byte startCode = 0) =>
        [
            .. Word(0x0010),
            .. Word(0),
            .. "ASC-E1.17\0\0\0"u8,
            .. Word(0x7000 + 110 + levels.Length),
            .. Vector(4),
            .. "sixteen byte cid"u8,
            .. Word(0x7000 + 88 + levels.Length),
            .. Vector(2),
            .. Encoding.ASCII.GetBytes("Desk".PadRight(64, '\0')),
            100,
            .. Word(0),
            sequence,
            options,
            .. Word(universe),
            .. Word(0x7000 + 11 + levels.Length),
            0x02,
            0xA1,
            .. Word(0),
            .. Word(1),
            .. Word(1 + levels.Length),
            startCode,
            .. levels,
        ];

    public static byte[] ArtDmx(byte sequence, byte[] levels, byte net = 0, byte subUni = 1) =>
        [.. "Art-Net\0"u8, 0x00, 0x50, 0, 14, sequence, 0, subUni, net, .. Word(levels.Length), .. levels];

    private static byte[] Word(int number) => [(byte)(number >> 8), (byte)number];

    private static byte[] Vector(byte number) => [0, 0, 0, number];
}

using System.Text;
using CsCheck;

namespace FleetControl.Tests.Fuzzing;

/// <summary>Pieces that mean something to at least one family's parser.</summary>
internal static class WireTokens
{
    private const int ReadLength = 256;

    public static string[] All { get; } =
    [
        .. "\0 \u0002 \u0003 \r \n \r\n = : / - + x ? % \u00B2 \u00C8 \u00FF\u00FB\u0001 \u001B[2J".Split(' '),
        .. "ERR1 ERR2 ERR3 ERR4 ERRA ER401 ER402 OK E10 E13 DEV 00 20 ADZZ; %1 %2POWR=1\r ----".Split(' '),
        " ",
        "PJLINK 0\r",
        "PJLINK 1 ",
        "PJLINK ERRA\r",
        "NTCONTROL 1 ",
        "ERRA 180\r",
        "Port already in use\r\n",
    ];

    /// <summary>One full read of a stream that never ends, and may never have a delimiter.</summary>
    public static byte[] DrawEndlessRead(PCG random)
    {
        var unit = random.OneIn(2) ? random.Pick(["A", "0", " "]) : random.Pick(All);
        var read = string.Concat(Enumerable.Repeat(unit, ReadLength / unit.Length));
        return Encoding.Latin1.GetBytes(read);
    }
}

using FleetControl.Domain;

namespace FleetControl.Protocols.Nec;

/// <summary>Puts the bits of the error status into words.</summary>
internal static class NecDiagnosis
{
    /// <summary>The bytes from here on hold an extended status, in which a set bit need not be an error.</summary>
    private const int FirstExtendedByte = 9;
    private const int BitsPerByte = 8;
    private const string StandbyAfterFault = "standby after a fault";

    /// <summary>By data byte, counted from 1, and bit. A meaning that ends with "warning" is no fault.</summary>
    private static readonly Dictionary<(int Byte, int Bit), string> Meanings = new()
    {
        [(1, 0)] = "cover error",
        [(1, 1)] = "temperature error (bimetal strip)",
        [(1, 3)] = "fan error",
        [(1, 4)] = "fan error",
        [(1, 5)] = "power supply error",
        [(1, 6)] = "lamp error",
        [(1, 7)] = "lamp replacement warning",
        [(2, 0)] = "lamp past its limit",
        [(2, 1)] = "formatter error",
        [(2, 2)] = "lamp 2 error",
        [(3, 1)] = "FPGA error",
        [(3, 2)] = "temperature error (sensor)",
        [(3, 3)] = "lamp housing error",
        [(3, 4)] = "lamp data error",
        [(3, 5)] = "mirror cover error",
        [(3, 6)] = "lamp 2 replacement warning",
        [(3, 7)] = "lamp 2 past its limit",
        [(4, 0)] = "lamp 2 housing error",
        [(4, 1)] = "lamp 2 data error",
        [(4, 2)] = "temperature error (dust)",
        [(4, 3)] = "foreign object error",
        [(4, 4)] = "pump error",
        [(4, 5)] = "ballast link error",
        [(4, 6)] = "iris error",
        [(4, 7)] = "lens not seated",
        [(9, 1)] = "interlock open",
        [(9, 2)] = "system error",
        [(9, 3)] = "system error",
    };

    public static Value Describe(byte[] status)
    {
        var faults = ListSetBits(status).Select(bit => Describe(bit.Byte, bit.Bit)).Distinct().ToList();
        return Value.Word(faults.Count == 0 ? Names.NoFault : string.Join(", ", faults));
    }

    /// <param name="errors">What the error status says. Null if that is not known.</param>
    public static Value DescribeStandbyAfterFault(Value? errors) =>
        Value.Word(errors?.Text is null or Names.NoFault ? StandbyAfterFault : $"{StandbyAfterFault}, {errors}");

    private static string Describe(int dataByte, int bit)
    {
        if (Meanings.TryGetValue((dataByte, bit), out var meaning))
        {
            return meaning;
        }

        var severity = dataByte < FirstExtendedByte ? "error" : "warning";
        return $"unlisted {severity} (byte {dataByte} bit {bit})";
    }

    private static IEnumerable<(int Byte, int Bit)> ListSetBits(byte[] status) =>
        from index in Enumerable.Range(0, status.Length)
        from bit in Enumerable.Range(0, BitsPerByte)
        where (status[index] & (1 << bit)) != 0
        select (index + 1, bit);
}

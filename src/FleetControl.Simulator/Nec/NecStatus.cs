using System.Buffers.Binary;
using System.Text;
using FleetControl.Simulator.Lamps;

namespace FleetControl.Simulator.Nec;

/// <summary>The answers to queries. A request is its class, command and data. The manual's D1 is index 0.</summary>
internal static class NecStatus
{
    private const string ModelName = "NP-SIM1";
    private const string ProjectorName = "Simulated projector";
    private const int StatusLength = 16;
    private const int ModelNameLength = 32;
    private const int SerialNumberLength = 16;
    private const int InformationLength = 98;
    private const int LampTimeIndex = 82;
    private const int FilterTimeIndex = 86;
    private const int SecondsPerHour = 3600;
    private const byte TemperatureSensorError = 0b100;

    public static NecResult Read(NecValues values, byte[] request) =>
        request switch
        {
            [0x00, 0x85, 0x01] => ReadRunningStatus(values),
            _ when values.RefusesQueries => NecResult.PowerIsOff,
            [0x00, 0x85, 0x02] when values.Is("input-query", "absent") => NecResult.NotOnThisModel,
            [0x00, 0x85, 0x02] => ReadInputStatus(values),
            [0x00, 0x85, 0x03] => new(Pad([Flag(values.Is("shutter", "closed"))], StatusLength)),
            [0x00, 0x85, 0x04] => new(PadText(ModelName, ModelNameLength)),
            [0x00, 0x88] => ReadErrors(values),
            [0x00, 0xBF, 0x02] => ReadBasicInformation(values),
            [0x00, 0xBF, 0x01, 0x06] => ReadSerialNumber(values),
            [0x03, 0x8A] => ReadInformation(values),
            [0x03, 0x96, _, _] when values.Faults.Has(Fault.NoLamp) => NecResult.NotOnThisModel,
            [0x03, 0x96, 0x00, 0x01] => new([0x00, 0x01, .. ToSeconds(values, "lamp-hours")]),
            [0x03, 0x96, 0x01, 0x01] => new([0x01, 0x01, .. ToSeconds(values, "lamp-2-hours")]),
            [0x03, 0x96, 0x00, 0x04] => new([0x00, 0x04, .. ToBytes(values.GetNumber("lamp-life-left"))]),
            _ => NecResult.UnknownCommand,
        };

    private static NecResult ReadRunningStatus(NecValues values)
    {
        var phase = values.ReportedPhase;
        var isOn = Flag(phase == LampPhase.On);
        var isCooling = Flag(phase == LampPhase.Cooling);
        var isSwitching = Flag(phase is LampPhase.Warming or LampPhase.Cooling);
        return new(Pad([0x00, 0x00, isOn, isCooling, isSwitching, GetState(values)], StatusLength));
    }

    private static NecResult ReadInputStatus(NecValues values)
    {
        var (number, kind) = GetTerminal(values);
        return new(Pad([0x00, 0x00, number, kind, 0x00, 0x00, 0x00, 0x00, GetContent(values)], StatusLength));
    }

    private static NecResult ReadBasicInformation(NecValues values)
    {
        var (number, kind) = GetTerminal(values);
        var isMuted = Flag(values.Is("shutter", "closed"));
        var isFrozen = Flag(values.Is("freeze", "on"));
        byte[] data = [0x02, GetState(values), GetContent(values), number, kind, 0xFF, isMuted, 0x00, 0x00, isFrozen];
        return new(Pad(data, StatusLength));
    }

    private static NecResult ReadErrors(NecValues values)
    {
        var errors = Convert.FromHexString(values.GetCode("diagnosis"));
        if (values.Faults.Has(Fault.Overheat))
        {
            errors[2] |= TemperatureSensorError;
        }

        return new(errors);
    }

    private static NecResult ReadSerialNumber(NecValues values)
    {
        var serialNumber = values.Faults.Has(Fault.Placeholders) ? "" : values["serial-number"];
        return new([0x01, 0x06, .. PadText(serialNumber, SerialNumberLength)]);
    }

    private static NecResult ReadInformation(NecValues values)
    {
        var data = PadText(ProjectorName, InformationLength);
        ToSeconds(values, "lamp-hours").CopyTo(data, LampTimeIndex);
        ToSeconds(values, "filter-hours").CopyTo(data, FilterTimeIndex);
        return new(data);
    }

    // The manual lists no state for warming. One client takes 01 to 03 for it.
    private static byte GetState(NecValues values) =>
        values.ReportedPhase switch
        {
            LampPhase.Warming => 0x02,
            LampPhase.On => 0x04,
            LampPhase.Cooling => 0x05,
            _ => 0x00,
        };

    private static byte GetContent(NecValues values) => Flag(!values.HasSignal);

    private static (byte Number, byte Kind) GetTerminal(NecValues values)
    {
        var input = NecValues.Inputs.First(input => values.Is("input", input.Name));
        return (input.Number, input.Kind);
    }

    private static byte Flag(bool isSet) => Convert.ToByte(isSet);

    private static byte[] ToSeconds(NecValues values, string name) => ToBytes(values.GetNumber(name) * SecondsPerHour);

    private static byte[] ToBytes(int number)
    {
        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, number);
        return bytes;
    }

    private static byte[] PadText(string text, int length) => Pad(Encoding.ASCII.GetBytes(text), length);

    private static byte[] Pad(byte[] data, int length) => [.. data.Concat(new byte[length]).Take(length)];
}

using System.Buffers.Binary;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Nec;

/// <summary>The commands that change something. A request is its class, command and data.</summary>
internal static class NecControls
{
    private const byte AutoKey = 0x05;

    private static readonly NecResult Succeeded = new([0x00]);
    private static readonly NecResult Failed = new([0xFF]);

    public static bool IsControl(byte[] request) => request is [0x01 or 0x02, ..] or [0x03, 0x10, ..];

    public static NecResult Run(NecValues values, byte[] request)
    {
        // Nothing is accepted while the lamp is being switched, the cooling time included.
        if (values.Lamp.Phase is LampPhase.Warming or LampPhase.Cooling)
        {
            return NecResult.PowerIsOff;
        }

        return request switch
        {
            [0x02, 0x00] => Switch(values, from: LampPhase.Off, to: LampPhase.Warming),
            [0x02, 0x01] => Switch(values, from: LampPhase.On, to: LampPhase.Cooling),
            _ when !values.IsOn => NecResult.PowerIsOff,
            [0x02, 0x03, 0x01, var terminal] => SelectInput(values, terminal),
            [0x02, 0x10] => Set(values, "shutter", "closed", NecResult.Done),
            [0x02, 0x11] => Set(values, "shutter", "open", NecResult.Done),
            [0x02, 0x16] => Set(values, "lens-shutter", "closed", NecResult.Done),
            [0x02, 0x17] => Set(values, "lens-shutter", "open", NecResult.Done),
            [0x01, 0x98, 0x01] when !values.HasSignal => NecResult.NoSignal,
            [0x01, 0x98, 0x01] => Set(values, "freeze", "on", Succeeded),
            [0x01, 0x98, 0x02] => Set(values, "freeze", "off", Succeeded),
            [0x02, 0x0F, AutoKey, 0x00] => values.HasSignal ? Succeeded : Failed,
            [0x02, 0x1E, 0x00] => Set(values, "lens-memory", "1", NecResult.Done),
            [0x02, 0x1E, 0x01 or 0x02] => NecResult.Done,
            [0x03, 0x10, 0x00, 0xFF, 0x00, _, _] => Adjust(values, "brightness", request),
            [0x03, 0x10, 0x01, 0xFF, 0x00, _, _] => Adjust(values, "contrast", request),
            _ => NecResult.UnknownCommand,
        };
    }

    private static NecResult Switch(NecValues values, LampPhase from, LampPhase to)
    {
        if (values.Lamp.Phase == from)
        {
            values.SwitchLamp(to);
        }

        return NecResult.Done;
    }

    private static NecResult Set(NecValues values, string name, string value, NecResult result)
    {
        values[name] = value;
        return result;
    }

    private static NecResult SelectInput(NecValues values, byte terminal)
    {
        if (values.Menu["input"].Codec.Normalize(Convert.ToHexString([terminal])) is not { } code)
        {
            return NecResult.BadInput;
        }

        values.SetCode("input", code);
        return Succeeded;
    }

    private static NecResult Adjust(NecValues values, string name, byte[] request)
    {
        var value = InvariantNumber.Format(BinaryPrimitives.ReadInt16LittleEndian(request.AsSpan(^2)));
        var isOnMenu = values.Menu[name].Codec.Encode(value) is not null;
        return isOnMenu ? Set(values, name, value, NecResult.Done) : NecResult.BadValue;
    }
}

using System.Buffers.Binary;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.Nec;

/// <summary>Fills a value into a setting's command.</summary>
internal static class NecWrites
{
    /// <summary>Stands between codes of which a model has one.</summary>
    public const string Or = " or ";

    /// <summary>The commands to try in turn, in hex. Only a choice whose code varies between models has two.</summary>
    public static IEnumerable<string> Format(Parameter setting, Value value) =>
        Encode(setting, value)
            .Select(code => setting.Write!.Text.Replace(WireCommand.Placeholder, code, StringComparison.Ordinal));

    /// <summary>How many bytes a number takes.</summary>
    public static int WidthOf(Parameter setting) => Math.Max(1, setting.Coding.Digits);

    private static string[] Encode(Parameter setting, Value value)
    {
        if (setting.Values is Choices)
        {
            return setting.Coding.Codes[value].Split(Or);
        }

        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, (int)value.Number!.Value + setting.Coding.Offset);
        return [NecFrame.ToHex([.. bytes.Take(WidthOf(setting))])];
    }
}

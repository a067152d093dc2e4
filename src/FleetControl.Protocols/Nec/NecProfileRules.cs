using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.Nec;

/// <summary>
/// What a profile of this family may hold. NEC does not publish all its commands, so resets are kept out by allowing
/// only the commands whose meaning is known.
/// </summary>
internal static class NecProfileRules
{
    private const int LensMemory = 0x021E;
    private const int ReferenceLensMemory = 0x021F;
    private const byte ResetLensMemory = 0x02;
    private const int MaxWrittenBytes = 2;
    private const int ValuesOfByte = 256;

    /// <summary>Status, errors, basic information, texts, gains, names, filter, lamp and menu values.</summary>
    private static readonly int[] Queries = [0x0085, 0x0088, 0x00BF, 0x00D0, 0x0305, 0x038A, 0x0395, 0x0396, 0x03B0];

    private static readonly int[] PowerInputAndKeys = [0x0200, 0x0201, 0x0203, 0x020F];
    private static readonly int[] MutesAndShutter = [0x0210, 0x0211, 0x0212, 0x0213, 0x0214, 0x0215, 0x0216, 0x0217];
    private static readonly int[] Lens = [0x0218, 0x021D, LensMemory, ReferenceLensMemory, 0x0227];
    private static readonly int[] FreezeAndMenu = [0x0198, 0x0310, 0x03B1, 0x03C9];
    private static readonly int[] Controls = [.. PowerInputAndKeys, .. MutesAndShutter, .. Lens, .. FreezeAndMenu];

    public static IEnumerable<string> FindFaults(Profile profile)
    {
        (string Name, string? Fault)[] findings =
        [
            .. profile.Settings.Select(setting => (setting.Name, FindWriteFault(setting))),
            .. profile.Parameters.Select(parameter => (parameter.Name, FindReadFault(parameter))),
            .. profile.Actions.Select(action => (action.Name, FindControlFault(action.Command.Text))),
        ];
        return findings.Where(found => found.Fault is not null).Select(found => $"{found.Name}: {found.Fault}");
    }

    private static string? FindWriteFault(Parameter setting)
    {
        if (setting.Values is Choices choices)
        {
            return FindWriteFault(setting, choices.Values);
        }

        var range = (WholeNumbers)setting.Values;
        if (!FitsItsBytes(setting, range))
        {
            return "the range must fit into the command's data. Give 'digits: 2' for two bytes, or narrow the range.";
        }

        // So many numbers in a row give the first byte every value that it can have.
        var numbers = Enumerable.Range(range.Min, Math.Min(ValuesOfByte, range.Max - range.Min + 1));
        return FindWriteFault(setting, numbers.Select(number => Value.Of(number)));
    }

    private static string? FindWriteFault(Parameter setting, IEnumerable<Value> values) =>
        values
            .SelectMany(value => NecWrites.Format(setting, value))
            .Select(FindControlFault)
            .FirstOrDefault(fault => fault is not null);

    private static bool FitsItsBytes(Parameter setting, WholeNumbers range)
    {
        var width = NecWrites.WidthOf(setting);
        var header = setting.Write!.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Take(NecFrame.HeaderLength);
        if (width > MaxWrittenBytes || header.Contains(WireCommand.Placeholder))
        {
            return false;
        }

        var valueCount = Math.Pow(ValuesOfByte, width);
        return range.Min + setting.Coding.Offset >= -valueCount / 2 && range.Max + setting.Coding.Offset < valueCount;
    }

    private static string? FindControlFault(string text)
    {
        if (NecCommand.Parse(text) is not { } command)
        {
            return DescribeMalformed(text);
        }

        if (command is { Opcode: LensMemory or ReferenceLensMemory, Data: [ResetLensMemory, ..] })
        {
            return $"{Wording.Quote(text)} erases the lens memory, so no profile may send it. Remove the entry.";
        }

        if (!Controls.Contains(command.Opcode))
        {
            return $"{Wording.Quote(text)} is no known control command, and could be a reset, so no profile may "
                + "send it. Check its first two bytes, or remove the entry.";
        }

        return null;
    }

    private static string? FindReadFault(Parameter parameter)
    {
        if (parameter.Read is null)
        {
            return null;
        }

        var fault = FindQueryFault(parameter, parameter.Read.Text, NecQuery.Of(parameter), NecQuery.DataOption);
        if (fault is not null || !parameter.Coding.Options.TryGetValue(NecQuery.FallbackOption, out var fallback))
        {
            return fault;
        }

        return FindQueryFault(parameter, fallback, NecQuery.FallbackOf(parameter), NecQuery.FallbackDataOption);
    }

    private static string? FindQueryFault(Parameter parameter, string text, NecQuery? query, string dataOption)
    {
        if (NecCommand.Parse(text) is not { } command)
        {
            return DescribeMalformed(text);
        }

        if (!Queries.Contains(command.Opcode))
        {
            return $"{Wording.Quote(text)} is no known query, and could change something. Check its first bytes.";
        }

        if (query is null)
        {
            return $"say which bytes of the reply hold the value, as in '{dataOption}: 6' or '{dataOption}: 3-6'.";
        }

        var isNumber = parameter.Values is WholeNumbers or Measured { IsText: false };
        return isNumber && query.Length > sizeof(int) ? $"a number has at most 4 bytes. Shorten '{dataOption}'." : null;
    }

    private static string DescribeMalformed(string text) =>
        $"{Wording.Quote(text)} is not an NEC command. Write the manual's bytes in hex without the checksum, "
        + "as in \"02 03 00 00 02 01 {}\". The fifth counts those after it.";
}

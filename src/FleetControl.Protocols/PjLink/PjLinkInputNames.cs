using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.PjLink;

/// <summary>Reads what a Class 2 device calls its inputs: first their codes, then the name of each.</summary>
/// <param name="ask">Sends one query, and answers with the text of its reply.</param>
internal sealed class PjLinkInputNames(Func<string, Task<DeviceReply>> ask, IYieldingSession session)
{
    private const string InputsQuery = "%2INST ?";

    /// <summary>The specification's limit on the list of inputs is 95 characters.</summary>
    private const int MaxInputs = 32;

    private const int MaxNameLength = 128;

    public async Task<DeviceReply> ReadAsync(string nameQuery)
    {
        var list = await ask(InputsQuery);
        if (list is not DeviceReply.Answered codes)
        {
            return list;
        }

        var inputs = new List<(string Code, string Label)>();
        foreach (var code in codes.Value.Text.ToUpperInvariant().Split(' ').Where(IsCode).Distinct().Take(MaxInputs))
        {
            if (session.MustGiveWay)
            {
                return new DeviceReply.Postponed();
            }

            var reply = await ask(nameQuery + code);
            if (reply is DeviceReply.Refused { Kind: not RefusalKind.BadValue })
            {
                return reply;
            }

            if (
                reply is DeviceReply.Answered { Value.Text: { Length: <= MaxNameLength } name }
                && name.Any(char.IsLetterOrDigit)
            )
            {
                inputs.Add((code, name));
            }
        }

        return inputs.Count == 0 ? NoValue.Reply : new DeviceReply.Answered(LabelsReading.Format(inputs));
    }

    private static bool IsCode(string word) => word is [>= '1' and <= '6', (>= '1' and <= '9') or (>= 'A' and <= 'Z')];
}

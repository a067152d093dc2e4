using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Panasonic's command language, whichever way it is framed.</summary>
internal abstract class PanasonicSession(ILinkChannel wire, IFramer framer) : Session(wire, framer)
{
    /// <summary>On power: the query that tells igniting (1) and cooling (3) from off and on, which QPW does not.</summary>
    public const string PhaseOption = "phase";

    private const int MostPhaseMisses = 2;

    private readonly Dictionary<string, int> _phaseMisses = [];

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec device, DeviceRequest request)
    {
        var command = TextCoding.Spell(device.Profile, request);
        if (request is not DeviceRequest.Read read)
        {
            return await CommandAsync(
                device,
                command,
                text => PanasonicReplies.ToSet(command, text),
                isRepeatable: request is DeviceRequest.Write
            );
        }

        var parameter = device.Profile[read.Name];
        var reply = await CommandAsync(
            device,
            command,
            text => PanasonicReplies.ToQuery(parameter, text),
            isRepeatable: true
        );
        return
            reply is DeviceReply.Answered power
            && power.Value != read.Expected
            && parameter.Coding.Options.TryGetValue(PhaseOption, out var query)
            ? await PhaseAsync(device, query, power)
            : reply;
    }

    protected abstract Task<DeviceReply> CommandAsync(
        DeviceSpec device,
        string command,
        Func<string, DeviceReply?> match,
        bool isRepeatable
    );

    private async Task<DeviceReply> PhaseAsync(DeviceSpec device, string query, DeviceReply.Answered power)
    {
        try
        {
            if (_phaseMisses.GetValueOrDefault(device.Id) == MostPhaseMisses)
            {
                return power;
            }

            var phase = await CommandAsync(device, query, Phase, isRepeatable: true);

            // One that has answered it knows it, however often it may be silent later.
            _phaseMisses[device.Id] = int.MinValue;
            return phase;
        }
        catch (LinkException failure) when (failure is { Kind: FailureKind.NoReply, IsHangUp: false })
        {
            // The query is unconfirmed on the older models. One that ignores it must not look dead for that.
            _phaseMisses[device.Id] = _phaseMisses.GetValueOrDefault(device.Id) + 1;
            return power;
        }

        DeviceReply? Phase(string text) =>
            text switch
            {
                "1" => new DeviceReply.Answered(Value.Warming),
                "3" => new DeviceReply.Answered(Value.Cooling),
                "0" or "2" => power,
                _ => text.StartsWith("ER", StringComparison.OrdinalIgnoreCase) ? power : null,
            };
    }
}

using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Panasonic's command language, whichever way it is framed.</summary>
internal abstract class PanasonicSession(ILinkChannel channel, IFramer framer) : Session(channel, framer)
{
    /// <summary>On power: the query that tells igniting and cooling from off and on, which QPW does not.</summary>
    public const string PhaseOption = "phase";

    private const string PhaseOff = "0";
    private const string PhaseIgniting = "1";
    private const string PhaseOn = "2";
    private const string PhaseCooling = "3";

    /// <summary>A device that has ignored the phase query so often, and never answered it, is asked no more.</summary>
    private const int MaxPhaseTimeouts = 2;

    private readonly Dictionary<string, int> _phaseTimeoutsByDevice = [];
    private readonly HashSet<string> _devicesThatAnsweredPhase = [];

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec device, DeviceRequest request)
    {
        var command = TextCoding.FormatCommand(device.Profile, request);
        if (request is not DeviceRequest.Read read)
        {
            return await SendCommandAsync(
                device,
                command,
                text => PanasonicReplies.ParseSetReply(command, text),
                isRepeatable: request is DeviceRequest.Write
            );
        }

        var parameter = device.Profile[read.Name];
        var reply = await SendCommandAsync(
            device,
            command,
            text => PanasonicReplies.ParseQueryReply(parameter, text),
            isRepeatable: true
        );
        if (reply is not DeviceReply.Answered answer || answer.Value == read.Expected)
        {
            return reply;
        }

        if (parameter.Coding.Options.TryGetValue(PhaseOption, out var phaseQuery))
        {
            return await ReadPhaseAsync(device, phaseQuery, answer);
        }

        return reply;
    }

    /// <summary>Frames and sends one command, and waits for a text that <paramref name="parse"/> understands.</summary>
    protected abstract Task<DeviceReply> SendCommandAsync(
        DeviceSpec device,
        string command,
        Func<string, DeviceReply?> parse,
        bool isRepeatable
    );

    private static DeviceReply? ParsePhase(string text, DeviceReply power)
    {
        if (PanasonicReplies.LooksLikeError(text))
        {
            return power;
        }

        return text switch
        {
            PhaseIgniting => new DeviceReply.Answered(Value.Warming),
            PhaseCooling => new DeviceReply.Answered(Value.Cooling),
            PhaseOff or PhaseOn => power,
            _ => null,
        };
    }

    /// <returns>Warming or cooling if the projector says so, and otherwise <paramref name="power"/>.</returns>
    private async Task<DeviceReply> ReadPhaseAsync(DeviceSpec device, string query, DeviceReply power)
    {
        // One that has answered the query knows it, however often it may be silent later.
        var knowsQuery = _devicesThatAnsweredPhase.Contains(device.Id);
        var timeouts = _phaseTimeoutsByDevice.GetValueOrDefault(device.Id);
        if (!knowsQuery && timeouts >= MaxPhaseTimeouts)
        {
            return power;
        }

        try
        {
            var phase = await SendCommandAsync(device, query, text => ParsePhase(text, power), isRepeatable: true);
            _devicesThatAnsweredPhase.Add(device.Id);
            return phase;
        }
        catch (LinkException failure) when (failure.IsTimeout)
        {
            // The query is unconfirmed on the older models. One that ignores it must not look dead for that.
            _phaseTimeoutsByDevice[device.Id] = timeouts + 1;
            return power;
        }
    }
}

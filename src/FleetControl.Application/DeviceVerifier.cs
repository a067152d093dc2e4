using System.Collections.Concurrent;
using FleetControl.Actors;
using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Verification;

namespace FleetControl.Application;

/// <summary>Asks a device each query of its profile, one at a time and through its own line.</summary>
internal sealed class DeviceVerifier(FleetGateway gateway, FleetView view, VenueKind venue)
{
    private readonly ConcurrentDictionary<string, bool> _running = new();

    /// <param name="isHardware">A person says that it is a real device.</param>
    public async Task<VerificationDto> VerifyAsync(DeviceSpec device, bool isHardware, CancellationToken cancellation)
    {
        var source = ChooseSource(isHardware);
        if (!_running.TryAdd(device.Id, true))
        {
            throw new ConflictException($"{device.Id} is being verified already. Wait for that to end.");
        }

        try
        {
            return await AskAllAsync(device, source, cancellation);
        }
        finally
        {
            _running.TryRemove(device.Id, out _);
        }
    }

    private ConversationSource ChooseSource(bool isHardware)
    {
        if (!venue.IsSimulated)
        {
            return isHardware ? ConversationSource.Hardware : ConversationSource.Unconfirmed;
        }

        if (isHardware)
        {
            throw new InputException("This venue's devices are simulated, so none is hardware. Leave 'hardware' out.");
        }

        return ConversationSource.Simulator;
    }

    private async Task<VerificationDto> AskAllAsync(
        DeviceSpec device,
        ConversationSource source,
        CancellationToken cancellation
    )
    {
        var profile = device.Profile;
        var knownSerial = view[device.Id][Names.SerialNumber]?.Text;
        var names = profile
            .Parameters.Where(parameter => parameter.Read is not null)
            .Select(parameter => parameter.Name)
            .OrderByDescending(name => name == profile.Heartbeat.Name)
            .ToList();
        var results = new List<QueryResult>();
        string? stopReason = null;
        foreach (var name in names)
        {
            var result = await AskAsync(device, name, cancellation);
            stopReason = result.StopReason;
            if (stopReason is not null)
            {
                break;
            }

            results.Add(result);
        }

        var judge = new QueryJudge(profile, results);
        return new VerificationDto(
            device.Id,
            profile.Model,
            stopReason,
            [.. results.Select(judge.Judge).Select(VerifiedQueryDto.Of)],
            [.. names.Skip(results.Count)],
            new ConversationRedactor(device, results, knownSerial).Redact(source)
        );
    }

    /// <summary>Silence is put down to the query only if the device answers its heartbeat afterwards.</summary>
    private async Task<QueryResult> AskAsync(DeviceSpec device, string name, CancellationToken cancellation)
    {
        var result = await gateway.SendQueryAsync(device.Id, name, cancellation);
        if (result is not { Value: null, Refusal: null, StopReason: null })
        {
            return result;
        }

        var heartbeat = await gateway.SendQueryAsync(device.Id, device.Profile.Heartbeat.Name, cancellation);
        if (heartbeat.StopReason is { } reason)
        {
            return QueryResult.Stopped(name, reason);
        }

        if (heartbeat.GetVerdict() == Verdict.Silent)
        {
            return QueryResult.Stopped(name, "it has stopped answering; check its mains power and its cable");
        }

        return name == heartbeat.Name ? heartbeat : result;
    }
}

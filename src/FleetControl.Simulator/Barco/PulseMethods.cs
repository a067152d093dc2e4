using System.Text.Json;
using FleetControl.Simulator.Lamps;

namespace FleetControl.Simulator.Barco;

/// <summary>What each method of the Pulse API does.</summary>
internal static class PulseMethods
{
    private const int OutletRise = 4;

    public static PulseResult Run(PulseValues values, PulseConnection connection, PulseRequest request)
    {
        if (request.IsWrite && !connection.MayWrite)
        {
            return PulseResult.AccessDenied;
        }

        if (request.IsWrite && values.Faults.Has(Fault.Failure))
        {
            return PulseResult.NotAvailable;
        }

        return request.Method switch
        {
            PulseRequest.Get => Get(values, request),
            PulseRequest.Set when request.Properties is [var name] => PulseProperties.Write(
                values,
                name,
                request["value"]
            ),
            PulseRequest.Set => PulseResult.InvalidParameters,
            PulseRequest.PowerOn => SwitchPower(values, LampPhase.Warming, "standby", "ready"),
            PulseRequest.PowerOff => SwitchPower(values, LampPhase.Cooling, "on"),
            "property.subscribe" => FindMissing(values, request) ?? connection.Subscribe(values, request.Properties),
            "property.unsubscribe" => connection.Unsubscribe(request.Properties),

            // Only a serial line gets here, and it asks for no code.
            PulseConnection.Authenticate => PulseResult.True,
            _ when values.RefusesQueries => PulseResult.NotAvailable,
            "image.source.list" => ListSources(),
            "environment.getcontrolblocks" => ListSensors(values, request),
            "environment.getalarminfo" => ListAlarms(values),
            "notification.list" => new PulseResult("[]"),
            _ => PulseResult.NotFound("Method", request.Method),
        };
    }

    private static PulseResult Get(PulseValues values, PulseRequest request)
    {
        if (FindMissing(values, request) is { } error)
        {
            return error;
        }

        if (request["property"].ValueKind == JsonValueKind.String)
        {
            return new PulseResult(PulseProperties.Read(values, request.Properties[0])!);
        }

        var members = request.Properties.Select(name => $"\"{name}\":{PulseProperties.Read(values, name)}");
        return new PulseResult($"{{{string.Join(',', members)}}}");
    }

    /// <summary>The guide does not say what one missing name does to a list. Here it spoils them all.</summary>
    private static PulseResult? FindMissing(PulseValues values, PulseRequest request)
    {
        if (request.Properties is [])
        {
            return PulseResult.InvalidParameters;
        }

        var missing = request.Properties.FirstOrDefault(name => PulseProperties.Read(values, name) is null);
        return missing is null ? null : PulseResult.NotFound("Property", missing);
    }

    /// <summary>In any other state the method succeeds, and does nothing.</summary>
    private static PulseResult SwitchPower(PulseValues values, LampPhase phase, params ReadOnlySpan<string> fromStates)
    {
        if (fromStates.Contains(values.GetState(values.Lamp.Phase)))
        {
            values.SwitchLamp(phase);
        }

        return PulseResult.Null;
    }

    private static PulseResult ListSources() =>
        new(JsonSerializer.Serialize(PulseValues.Inputs.Select(input => input.Source)));

    private static PulseResult ListSensors(PulseValues values, PulseRequest request)
    {
        if (!request["valuetype"].ValueIs("Temperature") || values.Faults.Has(Fault.Placeholders))
        {
            return new PulseResult("{}");
        }

        var sensors = new Dictionary<string, int>
        {
            ["environment.temperature.inlet"] = values.InletCelsius,
            ["environment.temperature.outlet"] = values.InletCelsius + OutletRise,
        };
        return new PulseResult(JsonSerializer.Serialize(sensors));
    }

    /// <summary>The members are the guide's. Their texts are made up.</summary>
    private static PulseResult ListAlarms(PulseValues values)
    {
        if (values.AlarmState == "Ok")
        {
            return new PulseResult("[]");
        }

        var isHot = values.Faults.Has(Fault.Overheat);
        var alarm = new
        {
            severity = values.AlarmState,
            timestamp = "2019-03-04T12:00:00",
            source = isHot ? "environment.temperature.inlet" : "environment.fan.psu.tacho",
            description = isHot ? "Inlet temperature too high" : "Fan too slow",
            custommessage = "",
        };
        return new PulseResult(JsonSerializer.Serialize(new[] { alarm }));
    }

    private static bool ValueIs(this JsonElement element, string text) =>
        element.ValueKind == JsonValueKind.String && element.ValueEquals(text);
}

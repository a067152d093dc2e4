using System.Text.Json;
using FleetControl.Domain;

namespace FleetControl.Protocols.Barco;

/// <summary>Words the alarm state, the alarms behind it, and the active messages as one diagnosis.</summary>
internal sealed class PulseDiagnosis
{
    public static readonly PulseCall AlarmsCall = new("environment.getalarminfo");
    public static readonly PulseCall MessagesCall = new("notification.list");

    private static readonly string[] ErrorSeverities = ["ALERT", "ERROR", "FATAL", "CRITICAL"];

    /// <summary>As last read. Null until then.</summary>
    private List<ReportedAlarm>? _messages;

    public static bool IsOk(JsonElement state) => state.ToText().Equals("Ok", StringComparison.OrdinalIgnoreCase);

    public static bool IsState(JsonElement state) => IsOk(state) || ToAlarm("", state, "") is not null;

    /// <param name="alarms">The result of <see cref="AlarmsCall"/>, if there is one.</param>
    /// <param name="messages">The result of <see cref="MessagesCall"/>, if there is one.</param>
    public Value Describe(JsonElement state, JsonElement alarms, JsonElement messages)
    {
        // A message stands until a list comes without it.
        var isList = messages.ValueKind == JsonValueKind.Array;
        _messages = isList ? ListAlarms(messages, subject: "message", detail: "code") : _messages;
        return Summarize(state, ListAlarms(alarms, subject: "description", detail: "source"));
    }

    /// <returns>Null if the new state alone does not give a diagnosis.</returns>
    public Value? DescribeChange(JsonElement state)
    {
        var mayHaveMessages = IsOk(state) && _messages is null;
        return !IsState(state) || mayHaveMessages ? null : Summarize(state, []);
    }

    private static List<ReportedAlarm> ListAlarms(JsonElement list, string subject, string detail) =>
        [
            .. list.GetItems()
                .Select(item =>
                    ToAlarm(
                        item.GetMember(subject).ToText(),
                        item.GetMember("severity"),
                        item.GetMember(detail).ToText()
                    )
                )
                .OfType<ReportedAlarm>(),
        ];

    /// <returns>Null for anything milder than a warning.</returns>
    private static ReportedAlarm? ToAlarm(string subject, JsonElement severity, string detail)
    {
        var word = severity.ToText().ToUpperInvariant();
        var isError = ErrorSeverities.Contains(word);
        return isError || word == "WARNING" ? new ReportedAlarm(subject, isError, detail) : null;
    }

    /// <summary>The state itself is named if no alarm accounts for it.</summary>
    private Value Summarize(JsonElement state, List<ReportedAlarm> alarms)
    {
        var overall = ToAlarm("environment", state, $"alarm state {state.ToText()}");
        if (overall is not null && !alarms.Exists(alarm => alarm.IsError || !overall.IsError))
        {
            alarms.Add(overall);
        }

        return ReportedAlarm.Summarize(alarms.Concat(_messages ?? []));
    }
}

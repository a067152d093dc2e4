using System.Collections.Concurrent;
using FleetControl.Domain.Text;
using Microsoft.Extensions.Logging;

namespace FleetControl.Application.Connections;

/// <summary>How one connection to another system stands on this server.</summary>
internal sealed record ConnectionStatus
{
    /// <summary>Null until it has said anything.</summary>
    public string? State { get; init; }

    public bool IsWorking { get; init; }

    /// <summary>The latest thing that it heard or did, by which a person tests it.</summary>
    public ConnectionEvent? LastHeard { get; init; }

    public ConnectionEvent? LastIgnored { get; init; }
}

internal sealed record ConnectionEvent(DateTimeOffset At, string Text);

/// <summary>Where each way in says how it stands, for the console and the log. It holds a bounded amount.</summary>
internal sealed partial class ConnectionBoard(TimeProvider clock, ILogger<ConnectionBoard> logger)
{
    /// <summary>A sender of endless different nonsense fills neither the log nor the memory.</summary>
    private const int MaxExplainedPerPeriod = 50;

    private const int MaxTextLength = 500;

    private static readonly TimeSpan ExplanationPeriod = TimeSpan.FromHours(1);

    private readonly ConcurrentDictionary<string, ConnectionStatus> _statuses = new();
    private readonly Dictionary<string, HashSet<string>> _explained = [];
    private readonly Lock _lock = new();
    private long _periodStart = clock.GetTimestamp();

    public ConnectionStatus this[string connection] => _statuses.GetValueOrDefault(connection) ?? new();

    /// <summary>Says how a connection stands. A change is logged.</summary>
    public void Report(string connection, bool isWorking, string state)
    {
        state = ToSafeText(state);
        if (this[connection].State == state)
        {
            return;
        }

        Update(connection, status => status with { State = state, IsWorking = isWorking });
        var level = isWorking ? LogLevel.Information : LogLevel.Warning;
        LogState(level, connection, state);
    }

    public void NoteHeard(string connection, string what) =>
        Update(connection, status => status with { LastHeard = CreateEvent(what) });

    /// <summary>Explains input that changed nothing. The same explanation is logged once an hour.</summary>
    public void NoteIgnored(string connection, string why)
    {
        var ignored = CreateEvent(why);
        Update(connection, status => status with { LastIgnored = ignored });
        if (IsNewExplanation(connection, ignored.Text))
        {
            LogIgnored(connection, ignored.Text);
        }
    }

    /// <summary>The connection is no longer set up.</summary>
    public void Remove(string connection) => _statuses.TryRemove(connection, out _);

    private static string ToSafeText(string text) => Wording.Printable(text[..Math.Min(text.Length, MaxTextLength)]);

    private ConnectionEvent CreateEvent(string text) => new(clock.GetUtcNow(), ToSafeText(text));

    private void Update(string connection, Func<ConnectionStatus, ConnectionStatus> change) =>
        _statuses.AddOrUpdate(connection, _ => change(new ConnectionStatus()), (_, status) => change(status));

    private bool IsNewExplanation(string connection, string why)
    {
        lock (_lock)
        {
            if (clock.GetElapsedTime(_periodStart) >= ExplanationPeriod)
            {
                _periodStart = clock.GetTimestamp();
                _explained.Clear();
            }

            _explained.TryAdd(connection, []);
            var explained = _explained[connection];
            return explained.Count < MaxExplainedPerPeriod && explained.Add(why);
        }
    }

    [LoggerMessage(Message = "{Connection}: {State}")]
    private partial void LogState(LogLevel level, string connection, string state);

    [LoggerMessage(LogLevel.Warning, "{Connection}: {Why}")]
    private partial void LogIgnored(string connection, string why);
}

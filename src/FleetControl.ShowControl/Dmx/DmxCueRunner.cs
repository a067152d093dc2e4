using System.Net;
using System.Threading.Channels;
using FleetControl.Application;
using FleetControl.Application.Connections;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using Microsoft.Extensions.Hosting;

namespace FleetControl.ShowControl.Dmx;

/// <summary>Carries out a desk's cues in order, apart from its packets, so that slow storage loses no source.</summary>
internal sealed class DmxCueRunner(
    FleetCommands commands,
    JobOperations jobs,
    SpeakingNode speaker,
    ConnectionBoard board,
    TimeProvider clock
) : BackgroundService
{
    /// <summary>A cue that comes much later than its moment does more harm than good.</summary>
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(30);

    // The oldest is dropped, so that a shutter ends as its channel does.
    private readonly Channel<FiredCue> _waiting = Channel.CreateBounded<FiredCue>(
        new BoundedChannelOptions(DmxSettings.MaxCues) { FullMode = BoundedChannelFullMode.DropOldest },
        dropped => NoteIgnored(board, dropped.Cue, "the desk fires cues faster than they can be stored")
    );

    /// <summary>Cues that one frame fires are carried out in the order of the file.</summary>
    public void Fire(DmxSettings settings, IReadOnlyList<Edge> edges, IPAddress sender)
    {
        var edgesByChannel = edges.ToDictionary(edge => edge.Channel);
        foreach (var cue in settings.Cues)
        {
            if (edgesByChannel.TryGetValue(cue.Channel, out var edge) && (edge.IsRising || cue.FiresOnFall))
            {
                Enqueue(cue, edge, new Caller($"dmx {settings.Input.Protocol.Word} {sender}"));
            }
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            await foreach (var fired in _waiting.Reader.ReadAllAsync(stoppingToken))
            {
                await RunAsync(fired).WaitAsync(stoppingToken);
            }
        }
        catch (OperationCanceledException) when (stoppingToken.IsCancellationRequested)
        {
            // A host that fails to start would log this as a fault.
        }
    }

    private static void NoteIgnored(ConnectionBoard board, DmxCue cue, string why) =>
        board.NoteIgnored(DmxSettings.Connection, $"the cue on channel {cue.Channel}: {why}");

    private void Enqueue(DmxCue cue, Edge edge, Caller by)
    {
        if (!speaker.IsThisOne)
        {
            board.NoteHeard(DmxSettings.Connection, $"channel {cue.Channel}, which is left to the oldest node");
            return;
        }

        _waiting.Writer.TryWrite(new FiredCue(cue, edge.IsRising, by, clock.GetTimestamp()));
    }

    private async Task RunAsync(FiredCue fired)
    {
        if (clock.GetElapsedTime(fired.At) > MaxWait)
        {
            NoteIgnored(board, fired.Cue, $"it had waited more than {Durations.Format(MaxWait)} for its turn");
            return;
        }

        try
        {
            var run = await SubmitAsync(fired);
            var direction = fired.IsRising ? "rose" : "fell";
            board.NoteHeard(DmxSettings.Connection, $"channel {fired.Cue.Channel} {direction}: {run.Title}");
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // Whatever stops one cue must stop neither the next nor the server.
            NoteIgnored(board, fired.Cue, failure.Message);
        }
    }

    private Task<Run> SubmitAsync(FiredCue fired)
    {
        switch (fired.Cue)
        {
            case DmxCue.RecallScene recall:
                return commands.RecallAsync(recall.Scene, fired.By);
            case DmxCue.RunJob run:
                return jobs.RunAsync(run.Job, fired.By);
            case DmxCue.MoveShutters shutters:
                var value = shutters.ValueAfter(fired.IsRising);
                return commands.SetAsync(shutters.Selection, [new(Names.Shutter, value.Text)], fired.By);
            default:
                throw new ArgumentOutOfRangeException(nameof(fired));
        }
    }

    private sealed record FiredCue(DmxCue Cue, bool IsRising, Caller By, long At);
}

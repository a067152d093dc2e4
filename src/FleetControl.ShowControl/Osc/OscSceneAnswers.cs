using FleetControl.Actors.View;
using FleetControl.Application;
using Microsoft.Extensions.Hosting;

namespace FleetControl.ShowControl.Osc;

/// <summary>Says how each scene stands: when that changes, whoever changed it, and again every few seconds.</summary>
internal sealed class OscSceneAnswers(
    OscAnswerSender sender,
    FleetQueries queries,
    FleetView view,
    Readiness readiness,
    SpeakingNode speaker,
    TimeProvider clock
) : BackgroundService
{
    private const string CurrentAddress = $"{OscAnswer.Prefix}current";

    /// <summary>A large fleet changes thousands of times during one recall.</summary>
    private static readonly TimeSpan MinInterval = TimeSpan.FromMilliseconds(50);

    /// <summary>For what the view does not announce, such as the loss of the lease.</summary>
    private static readonly TimeSpan MaxInterval = TimeSpan.FromSeconds(1);

    /// <summary>A packet may be lost, and a receiver may have just been started.</summary>
    private static readonly TimeSpan RepeatInterval = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan ArchiveTimeout = TimeSpan.FromSeconds(5);

    /// <summary>By scene: what was last said. Empty while this server says nothing.</summary>
    private Dictionary<string, OscAnswer> _said = [];

    private long _repeatedAt;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            while (true)
            {
                await AnswerWhileOnAsync(stoppingToken);
                sender.ReportState();
                await Task.Delay(MaxInterval, clock, stoppingToken);
            }
        }
        catch (OperationCanceledException) when (stoppingToken.IsCancellationRequested)
        {
            Withdraw();
        }
    }

    private static string FindCurrent(Dictionary<string, OscAnswer> answers) =>
        answers.FirstOrDefault(scene => scene.Value.Lamp == Lamp.Good).Key ?? "";

    private async Task AnswerWhileOnAsync(CancellationToken stopping)
    {
        if (!sender.IsOn)
        {
            return;
        }

        using var changes = view.Subscribe();
        while (sender.IsOn)
        {
            if (speaker.IsThisOne)
            {
                Say(await JudgeScenesAsync(stopping));
            }
            else
            {
                Withdraw();
            }

            sender.ReportState();
            await WaitForChangeAsync(changes, stopping);
        }

        _said = [];
    }

    private async Task WaitForChangeAsync(Subscription changes, CancellationToken stopping)
    {
        await Task.Delay(MinInterval, clock, stopping);
        using var timeout = new CancellationTokenSource(MaxInterval, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, stopping);
        Task next = changes.NextAsync(either.Token);
        await next.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stopping.ThrowIfCancellationRequested();
    }

    private async Task<Dictionary<string, OscAnswer>> JudgeScenesAsync(CancellationToken stopping)
    {
        if (readiness.Warning is not null)
        {
            return ListAllAsUnknown();
        }

        try
        {
            var latest = await queries.LatestRecallAsync().WaitAsync(ArchiveTimeout, clock, stopping);
            return queries.Venue.Scenes.ToDictionary(
                scene => scene.Name,
                scene => SceneStanding.Judge(scene, latest, id => view[id], view.HealthOf)
            );
        }
        catch (Exception failure) when (!stopping.IsCancellationRequested && failure is not OutOfMemoryException)
        {
            // Storage reports its own trouble, and a lamp is no reason to stop the server.
            return ListAllAsUnknown();
        }
    }

    private Dictionary<string, OscAnswer> ListAllAsUnknown() =>
        queries.Venue.Scenes.ToDictionary(scene => scene.Name, _ => SceneStanding.Unknown);

    /// <summary>A button keeps its colour, so a server that falls silent must not leave one green.</summary>
    private void Withdraw()
    {
        if (_said.Count > 0)
        {
            Say(ListAllAsUnknown());
            _said = [];
        }
    }

    private void Say(Dictionary<string, OscAnswer> answers)
    {
        var isRepeat = _said.Count == 0 || clock.GetElapsedTime(_repeatedAt) >= RepeatInterval;
        if (isRepeat)
        {
            _repeatedAt = clock.GetTimestamp();
        }

        foreach (var removed in _said.Keys.Except(answers.Keys))
        {
            Send(removed, SceneStanding.Other);
        }

        foreach (var (scene, answer) in answers)
        {
            if (isRepeat || answer != _said.GetValueOrDefault(scene))
            {
                Send(scene, answer);
            }
        }

        var current = FindCurrent(answers);
        if (isRepeat || current != FindCurrent(_said))
        {
            sender.Send(OscWriter.Write(CurrentAddress, current));
        }

        _said = answers;
    }

    private void Send(string scene, OscAnswer answer) =>
        sender.Send(OscWriter.Write($"{OscAnswer.Prefix}scene/{scene}", answer));
}

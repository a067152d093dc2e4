using FleetControl.Actors.View;
using FleetControl.Domain.Runs;

namespace FleetControl.ShowControl.Osc;

/// <summary>Says that a cue was taken or refused, and then how it ended.</summary>
internal sealed class OscCueAnswers(OscAnswerSender sender, FleetView view)
{
    private const string CuePrefix = "/fleet/";
    private const int MaxAddressLength = 256;
    private const int MaxFollowed = 256;

    private static readonly TimeSpan MaxRunTime = TimeSpan.FromDays(7);

    private readonly Lock _lock = new();

    /// <summary>By a cue's address, oldest first: what ends the wait for its latest run.</summary>
    private readonly OrderedDictionary<string, CancellationTokenSource> _followed = [];

    public void Refuse(string cue, string why) => Send(cue, OscAnswer.Refused(why));

    /// <summary>A button that is pressed twice shows how the second press ends.</summary>
    public void Follow(string cue, Run run)
    {
        if (!sender.IsOn)
        {
            return;
        }

        lock (_lock)
        {
            StopFollowing(cue);
            Send(cue, OscAnswer.Of(run));
            if (run.State != RunState.Running)
            {
                return;
            }

            if (_followed.Count == MaxFollowed)
            {
                StopFollowing(_followed.GetAt(0).Key);
            }

            var following = new CancellationTokenSource();
            _followed.Add(cue, following);
            _ = AnswerAtEndAsync(cue, run, following.Token);
        }
    }

    private async Task AnswerAtEndAsync(string cue, Run run, CancellationToken replaced)
    {
        var ended = await view.WaitForAsync(run, MaxRunTime, replaced);
        lock (_lock)
        {
            if (replaced.IsCancellationRequested)
            {
                return;
            }

            StopFollowing(cue);
            Send(cue, OscAnswer.Of(ended));
        }
    }

    private void StopFollowing(string cue)
    {
        if (_followed.Remove(cue, out var following))
        {
            following.Cancel();
            following.Dispose();
        }
    }

    private void Send(string cue, OscAnswer answer)
    {
        if (cue.StartsWith(CuePrefix, StringComparison.Ordinal) && cue.Length <= MaxAddressLength)
        {
            sender.Send(OscWriter.Write($"{OscAnswer.Prefix}cue/{cue[CuePrefix.Length..]}", answer));
        }
    }
}

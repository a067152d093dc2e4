using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Storage;

namespace FleetControl.Application;

/// <summary>The cause of every write in the venue: the runs, and the replays between them.</summary>
internal sealed class ActivityQueries(FleetQueries queries, DeviceHistory history)
{
    /// <summary>A whole fleet is replayed after a power cut, and its rows are read to make one entry of them.</summary>
    private const int MaxReplayRows = 5000;

    /// <summary>The same replay on several devices is one entry if it lies within this time.</summary>
    private static readonly TimeSpan SameReplayWithin = TimeSpan.FromMinutes(2);

    /// <summary>Newest first.</summary>
    public async Task<List<ActivityEntryDto>> GetLatestAsync(int count)
    {
        var runs = await queries.LatestRunsAsync(count);
        var replays = await GetReplaysAsync();
        return [.. runs.Select(ActivityEntryDto.Of).Concat(replays).OrderByDescending(entry => entry.At).Take(count)];
    }

    private async Task<List<ActivityEntryDto>> GetReplaysAsync()
    {
        var fleet = queries.Venue.Fleet;
        var groups = new List<(DeviceEvent Latest, List<string> Devices)>();
        var groupByMessage = new Dictionary<string, (DeviceEvent Latest, List<string> Devices)>();
        foreach (var (key, replay) in await history.GetLatestReplaysAsync(MaxReplayRows))
        {
            var id = fleet.FindByStorageKey(key)?.Id ?? key;
            var joinsGroup =
                groupByMessage.TryGetValue(replay.Message, out var group)
                && group.Latest.At - replay.At <= SameReplayWithin
                && !group.Devices.Contains(id);
            if (!joinsGroup)
            {
                group = (replay, []);
                groupByMessage[replay.Message] = group;
                groups.Add(group);
            }

            group.Devices.Add(id);
        }

        return groups.ConvertAll(group => WithWords(ActivityEntryDto.Of(group.Latest, group.Devices), fleet));
    }

    /// <summary>An input keeps its code where the devices have different names for it.</summary>
    private static ActivityEntryDto WithWords(ActivityEntryDto replay, Fleet fleet)
    {
        var wordings = replay.Devices.Select(id => fleet.Find(id)?.WithInputTitles(replay.Message)).Distinct().ToList();
        return wordings is [{ } shared] ? replay with { MessageInWords = shared } : replay;
    }
}

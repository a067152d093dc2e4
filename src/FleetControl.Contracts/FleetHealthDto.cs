using FleetControl.Domain.Health;

namespace FleetControl.Contracts;

/// <summary>The health of the whole venue, and of each group.</summary>
internal sealed record FleetHealthDto(GroupHealthDto Venue, IReadOnlyList<GroupHealthDto> Groups);

/// <summary>The health of a group, and how many of its devices are in each state.</summary>
internal sealed record GroupHealthDto(string Name, HealthState Health, IReadOnlyDictionary<HealthState, int> Devices)
{
    public static GroupHealthDto Of(string name, List<HealthState> members)
    {
        var counts = members.CountBy(state => state).OrderBy(count => count.Key).ToDictionary();
        return new GroupHealthDto(name, HealthStates.Of(members), counts);
    }
}

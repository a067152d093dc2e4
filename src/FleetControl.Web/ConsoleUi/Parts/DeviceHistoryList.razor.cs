using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain.Devices;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The latest events and runs of one device.</summary>
public partial class DeviceHistoryList
{
    private const int MaxEntries = 15;

    private List<HistoryEntryDto> _entries = [];

    [Parameter]
    public string DeviceId { get; set; } = "";

    private protected override async Task LoadAsync(IReadOnlyCollection<Topic>? changed)
    {
        if (Queries.Venue.Fleet.Find(DeviceId) is not { } device)
        {
            return;
        }

        if (MayHaveChanged(changed, topic => topic.Kind == TopicKind.Run || topic.Id == device.Id))
        {
            _entries = await Queries.HistoryAsync(device, MaxEntries);
        }
    }

    private static bool IsReplay(HistoryEntryDto entry) => entry.Kind == DeviceEvent.Replayed;
}

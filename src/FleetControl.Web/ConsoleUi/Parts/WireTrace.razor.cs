using FleetControl.Actors;
using FleetControl.Contracts;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The latest bytes that were sent to a device and received from it.</summary>
public partial class WireTrace
{
    private const int MaxLines = 60;

    private readonly Queue<TraceDto> _lines = new();

    [Parameter]
    public string DeviceId { get; set; } = "";

    [Inject]
    private FleetGateway Gateway { get; set; } = null!;

    /// <summary>A new line does not ask for a drawing, so this is how soon it shows.</summary>
    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromMilliseconds(250);

    private IEnumerable<TraceDto> NewestFirst => _lines.Reverse();

    protected override void OnInitialized()
    {
        base.OnInitialized();
        _ = ListenAsync();
    }

    private static string ArrowOf(TraceDto line) => line.Direction == "sent" ? "→" : "←";

    private async Task ListenAsync()
    {
        await foreach (var entry in Gateway.TraceAsync(DeviceId, Disposed))
        {
            _lines.Enqueue(TraceDto.Of(entry));
            if (_lines.Count > MaxLines)
            {
                _lines.Dequeue();
            }
        }
    }
}

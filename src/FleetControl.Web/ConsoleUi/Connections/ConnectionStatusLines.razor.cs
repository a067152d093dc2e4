using System.Globalization;
using FleetControl.Application.Connections;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Connections;

/// <summary>How one connection stands, and what it last heard.</summary>
public partial class ConnectionStatusLines
{
    /// <summary>Its name on the <see cref="ConnectionBoard"/>.</summary>
    [Parameter]
    [EditorRequired]
    public string Name { get; set; } = "";

    private protected override TimeSpan IdleRedrawInterval => TimeSpan.FromMilliseconds(500);

    [Inject]
    private ConnectionBoard Board { get; set; } = null!;

    private ConnectionStatus Status => Board[Name];

    private string TimeOf(ConnectionEvent happened) =>
        TimeZoneInfo
            .ConvertTime(happened.At, Queries.Venue.TimeZone)
            .ToString("ddd HH:mm:ss", CultureInfo.InvariantCulture);
}

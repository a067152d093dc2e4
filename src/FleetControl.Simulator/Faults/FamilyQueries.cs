using FleetControl.Simulator.AnalogWay;
using FleetControl.Simulator.DigitalView;
using FleetControl.Simulator.Panasonic;
using FleetControl.Simulator.PjLink;

namespace FleetControl.Simulator.Faults;

/// <summary>Finds the <see cref="IFamilyQueries"/> of a device.</summary>
internal static class FamilyQueries
{
    public static IFamilyQueries Of(SimulatedDevice device) =>
        device switch
        {
            PjLinkDevice => new PjLinkQueries(),
            Projector => new ProjectorQueries(device.HasLanPort),
            Scaler => new ScalerQueries(device.Model),
            Board => new BoardQueries(),
            _ => throw new NotSupportedException($"The queries of {device.Model} are not described."),
        };
}

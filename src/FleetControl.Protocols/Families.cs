using FleetControl.Domain.Profiles;
using FleetControl.Protocols.AnalogWay;
using FleetControl.Protocols.DigitalView;
using FleetControl.Protocols.Panasonic;
using FleetControl.Protocols.PjLink;

namespace FleetControl.Protocols;

/// <summary>The one place that lists the protocol families.</summary>
internal static class Families
{
    public static ImmutableArray<IProtocol> All { get; } =
    [new PanasonicProtocol(), new PjLinkProtocol(), new AnalogWayProtocol(), new DigitalViewProtocol()];

    public static IProtocol? Find(string name) => All.FirstOrDefault(family => family.Name == name);

    public static IProtocol Of(Profile profile) => All.First(family => family.Name == profile.Protocol);
}

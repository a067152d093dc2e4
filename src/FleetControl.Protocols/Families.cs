using FleetControl.Domain.Profiles;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols;

/// <summary>The list of protocol families. It is the only code outside a family's folder that names one.</summary>
internal static class Families
{
    public static ImmutableArray<IProtocol> All { get; } =
    [
        new Panasonic.PanasonicProtocol(),
        new PjLink.PjLinkProtocol(),
        new AnalogWay.AnalogWayProtocol(),
        new DigitalView.DigitalViewProtocol(),
    ];

    /// <summary>The probes of the families whose devices speak first, standards before single makes.</summary>
    public static IEnumerable<IGreetingProbe> GreetingProbes =>
        All.Select(family => family.GreetingProbe)
            .OfType<IGreetingProbe>()
            .OrderByDescending(probe => probe.IsVendorNeutral);

    /// <summary>The probes of the families whose devices must be asked, in the order that is safe.</summary>
    public static IEnumerable<IQueryProbe> QueryProbes =>
        All.Select(family => family.QueryProbe).OfType<IQueryProbe>().OrderBy(probe => probe.Stage);

    /// <summary>The TCP ports on which devices greet, unless they were given another.</summary>
    public static IEnumerable<int> GreetingPorts =>
        All.Select(family => family.GreetingProbe).OfType<IGreetingProbe>().Select(probe => probe.Port).Distinct();

    public static IProtocol? Find(string name) => All.FirstOrDefault(family => family.Name == name);

    public static IProtocol Of(Profile profile) => All.First(family => family.Name == profile.Protocol);
}

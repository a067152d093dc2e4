using FleetControl.Domain.Profiles;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols;

/// <summary>Every protocol family. They are found by their interface, so no code outside a folder names one.</summary>
internal static class Families
{
    public static ImmutableArray<IProtocol> All { get; } =
    [
        .. typeof(IProtocol)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IProtocol)))
            .Select(type => (IProtocol)Activator.CreateInstance(type)!)
            .OrderBy(family => family.Name, StringComparer.Ordinal),
    ];

    /// <summary>The probes of the families whose devices speak first, standards before single makes.</summary>
    public static IEnumerable<IGreetingProbe> GreetingProbes =>
        All.Select(family => family.GreetingProbe)
            .OfType<IGreetingProbe>()
            .OrderByDescending(probe => probe.IsVendorNeutral);

    /// <summary>The probes of the families whose devices must be asked, in the order that is safe.</summary>
    public static IEnumerable<IQueryProbe> QueryProbes =>
        All.Select(family => family.QueryProbe).OfType<IQueryProbe>().OrderBy(probe => probe.Stage);

    /// <summary>The TCP ports on which devices can be recognized, unless they were given another.</summary>
    public static IEnumerable<int> GetProbedPorts(IEnumerable<Profile> profiles)
    {
        var silentPorts = profiles.Where(profile => Of(profile).PortProbe is not null).SelectMany(GetDefaultPorts);
        return GreetingProbes.Select(probe => probe.Port).Concat(silentPorts).Distinct();
    }

    /// <summary>The probes of the families whose devices are silent on this port when they leave the factory.</summary>
    public static IEnumerable<IPortProbe> GetPortProbes(int port, IEnumerable<Profile> profiles) =>
        profiles
            .Where(profile => GetDefaultPorts(profile).Contains(port))
            .Select(profile => Of(profile).PortProbe)
            .OfType<IPortProbe>()
            .Distinct();

    public static IProtocol? Find(string name) => All.FirstOrDefault(family => family.Name == name);

    public static IProtocol Of(Profile profile) => All.First(family => family.Name == profile.Protocol);

    private static IEnumerable<int> GetDefaultPorts(Profile profile) =>
        Of(profile).SchemesOf(profile).Select(scheme => scheme.Port).OfType<int>();
}

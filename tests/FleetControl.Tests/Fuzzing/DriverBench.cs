using CsCheck;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;
using FleetControl.Simulator;
using FleetControl.Venues.Profiles;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Fuzzing;

/// <summary>
/// A driver and a simulated device that is switched on, with a <see cref="TamperedChannel"/> between them. Unlike on a
/// real line, an exception in the driver is not turned into a reply.
/// </summary>
internal sealed class DriverBench
{
    private const string Password = "secret";

    public DriverBench(string model, string scheme, PCG random, bool usesPassword = false)
    {
        var hasLanPort = SimulatedModels.Get(model).LanScheme == scheme;
        var password = hasLanPort && usesPassword ? Password : null;
        Spec = Models.CreateDeviceSpec(model, password: password) with
        {
            Link = new LinkAddress.Network(scheme, "127.0.0.1", 1, ""),
        };

        var options = new SimulationOptions { Clock = Clock, TimeScale = 0 };
        var lan = hasLanPort ? new LanAccess("admin1", password) : null;
        Simulated = SimulatedModels.Create("unit", model, address: null, options, lan);
        Simulated.SetPanelValue("power", "on");
        if (hasLanPort)
        {
            // A random challenge would make a seed's run differ from one time to the next.
            Simulated.SetPanelValue("challenge", "498e4a67");
        }

        var family = Families.Of(Spec.Profile);
        var bus = new SimulatedBus([Simulated]);
        var wire = new SimulatedChannel(bus, Clock, family.GapOf(Spec), Spec.Profile.Timing.Timeout);
        Channel = new TamperedChannel(wire, Clock, random);
        Session = family.CreateSession(Channel, Spec);
    }

    /// <summary>Every built-in model, with each scheme that it can be reached by.</summary>
    public static TheoryData<string, string> AllLinks
    {
        get
        {
            var links = new TheoryData<string, string>();
            foreach (var profile in ProfileCatalog.BuiltIn.Profiles)
            {
                foreach (var (scheme, _) in Families.Of(profile).SchemesOf(profile))
                {
                    links.Add(profile.Model, scheme);
                }
            }

            return links;
        }
    }

    public FakeTimeProvider Clock { get; } = new();

    public DeviceSpec Spec { get; }

    public SimulatedDevice Simulated { get; }

    public TamperedChannel Channel { get; }

    public Session Session { get; }

    public DeviceRequest.Read Heartbeat => new(Spec.Profile.Heartbeat.Name);

    public static List<DeviceRequest.Read> ListReads(Profile profile) =>
        [
            .. profile
                .Parameters.Where(parameter => parameter.Read is not null)
                .Select(parameter => new DeviceRequest.Read(parameter.Name)),
        ];

    /// <summary>A read, a write or an action of the profile.</summary>
    public DeviceRequest DrawRequest(PCG random)
    {
        var profile = Spec.Profile;
        var actions = profile.Actions.ToList();
        if (actions.Count > 0 && random.OneIn(8))
        {
            return new DeviceRequest.Act(random.Pick(actions).Name);
        }

        if (random.OneIn(4))
        {
            var setting = random.Pick(profile.Settings.ToList());
            return new DeviceRequest.Write(setting.Name, DrawValue(random, setting.Values));
        }

        return random.Pick(ListReads(profile));
    }

    public DeviceReply Exchange(DeviceRequest request)
    {
        try
        {
            // Nothing on this wire ever waits, so the task is complete when it is returned.
            return Session.ExchangeAsync(Spec, request).GetAwaiter().GetResult();
        }
        catch (LinkException failure)
        {
            Channel.Close();
            return new DeviceReply.Failed(failure.Kind, failure.Message);
        }
    }

    private static Value DrawValue(PCG random, ValueSet values)
    {
        if (values is Choices choices)
        {
            return random.Pick(choices.Values);
        }

        var range = Assert.IsType<WholeNumbers>(values);
        return Value.Of(range.Min + random.UpTo(range.Max - range.Min));
    }
}

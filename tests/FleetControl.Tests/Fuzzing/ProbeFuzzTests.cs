using CsCheck;
using FleetControl.Links;
using FleetControl.Protocols;
using FleetControl.Protocols.Probing;
using FleetControl.Simulator;
using FleetControl.Venues.Profiles;

namespace FleetControl.Tests.Fuzzing;

/// <summary>The probes, on links that damage, echo or never stop.</summary>
public sealed class ProbeFuzzTests
{
    private const int MaxDescriptionLength = 4 * DelimitedFramer.MaxFrameLength;

    [Theory]
    [MemberData(nameof(DriverBench.AllLinks), MemberType = typeof(DriverBench))]
    public Task What_a_probe_makes_of_damaged_answers_is_safe_to_show(string model, string scheme) =>
        Fuzzer.CheckAsync(60, random =>
        {
            var bench = new DriverBench(model, scheme, random, usesPassword: random.OneIn(4));
            bench.Channel.Tamper = (_, answer) => random.OneIn(2) ? random.Mutate(answer, WireTokens.All) : answer;
            bench.Channel.HangsUp = () => random.OneIn(20);

            AssertSafeToShow(Identify(bench));
        });

    [Theory]
    [MemberData(nameof(DriverBench.AllLinks), MemberType = typeof(DriverBench))]
    public Task A_probe_gives_up_on_endless_bytes(string model, string scheme) => Fuzzer.CheckAsync(3, random =>
        {
            var bench = new DriverBench(model, scheme, random);
            bench.Channel.Tamper = (sent, answer) => sent is [] ? answer : answer[..(answer.Length / 2)];
            bench.Channel.EndlessBytes = WireTokens.DrawEndlessRead(random);

            AssertSafeToShow(Identify(bench));
        });

    [Fact]
    public Task A_probe_gives_up_on_a_model_name_that_never_ends() =>
        Fuzzer.FinishInTimeAsync(() =>
        {
            var bench = new DriverBench(Models.Rq35k, "ntcontrol", new PCG(1, 1));
            bench.Channel.Tamper = (sent, answer) => sent is [] ? answer : [];
            bench.Channel.EndlessBytes = [.. Enumerable.Repeat((byte)'A', 256)];

            Assert.Null(Identify(bench)!.Model);
        });

    [Theory]
    [MemberData(nameof(DriverBench.AllLinks), MemberType = typeof(DriverBench))]
    public Task An_echo_does_not_change_what_a_probe_finds(string model, string scheme) =>
        Fuzzer.CheckAsync(5, random =>
        {
            var echoing = new DriverBench(model, scheme, random);
            echoing.Simulated.InjectFault(Fault.Echo);

            Assert.Equal(Identify(new DriverBench(model, scheme, random)), Identify(echoing));
        });

    [Fact]
    public void A_probe_does_not_take_an_echo_alone_for_a_device()
    {
        var bench = new DriverBench(Models.F300, "tcp", new PCG(1, 1));
        bench.Channel.Tamper = (sent, _) => sent;

        Assert.Null(Identify(bench));
    }

    private static ProbeResult? Identify(DriverBench bench)
    {
        var prober = new Prober(bench.Channel, [.. ProfileCatalog.BuiltIn.Profiles]);
        if (!bench.Simulated.HasLanPort)
        {
            var onSerialLine = prober
                .IdentifyByQueryAsync(Families.QueryProbes, address: null)
                .GetAwaiter()
                .GetResult();
            if (onSerialLine is not null)
            {
                return onSerialLine;
            }
        }

        var (_, port) = Families.Of(bench.Spec.Profile).SchemesOf(bench.Spec.Profile)[0];
        return port is null ? null : Probe.IdentifyOnNetworkAsync(prober, port.Value).GetAwaiter().GetResult();
    }

    private static void AssertSafeToShow(ProbeResult? result)
    {
        var shown = $"{result?.Description}{result?.Name}";

        Assert.InRange(shown.Length, 0, MaxDescriptionLength);
        Assert.DoesNotContain(shown, char.IsControl);
    }
}

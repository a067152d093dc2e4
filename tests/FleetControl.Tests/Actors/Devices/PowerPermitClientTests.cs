using Akka.Hosting;
using Akka.TestKit.Xunit2;
using FleetControl.Actors;
using FleetControl.Actors.Devices;
using FleetControl.Domain;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Actors.Devices;

/// <summary>The test actor stands in for the circuit actor. It has each message as soon as that is sent.</summary>
public sealed class PowerPermitClientTests : TestKit
{
    private const string Circuit = "stage-left";

    private static readonly DateTimeOffset Start = DateTimeOffset.UnixEpoch;

    private readonly PowerPermitClient _client;

    public PowerPermitClientTests()
        : base("akka.test.single-expect-default = 30s")
    {
        var registry = new ActorRegistry();
        registry.Register<VenueSupervisor>(TestActor);
        _client = new PowerPermitClient(Circuit, new ActorAddresses(registry), CreateTestProbe());
    }

    [Fact]
    public async Task A_permit_that_is_still_wanted_is_asked_for_again_after_ten_seconds()
    {
        await RequestAsync(ticket: 0);

        _client.Update(isWanted: true, Start.AddSeconds(9.99));
        Assert.False(HasMessages);
        _client.Update(isWanted: true, Start.AddSeconds(10));

        await ExpectMsgAsync(new RequestPermit(Circuit, Ticket: 0));
    }

    [Fact]
    public async Task A_permit_that_crossed_a_cancellation_is_not_used()
    {
        await RequestAsync(ticket: 0);
        _client.Update(isWanted: false, Start);
        await ExpectMsgAsync(new ReturnPermit(MayHaveSent: false));
        await RequestAsync(ticket: 1);

        Assert.False(_client.IsAwaited(new PowerPermit(Ticket: 0)));
        Assert.True(_client.IsAwaited(new PowerPermit(Ticket: 1)));
    }

    [Fact]
    public async Task A_permit_is_kept_until_its_power_on_has_been_answered()
    {
        await RequestAsync(ticket: 0);
        _client.OnSending(new DeviceRequest.Write(Names.Power, Value.On));

        _client.Update(isWanted: false, Start);
        Assert.False(HasMessages);
        _client.OnReplied();

        await ExpectMsgAsync(new ReturnPermit(MayHaveSent: true));
    }

    private async Task RequestAsync(int ticket)
    {
        _client.Update(isWanted: true, Start);
        await ExpectMsgAsync(new RequestPermit(Circuit, ticket));
    }
}

using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using FleetControl.Domain.Fleets;
using FleetControl.Links;
using FleetControl.Protocols;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Links;

/// <summary>Names that are slow, unknown or moved. No test here asks a real name server.</summary>
public sealed class NameLookUpTests : IDisposable
{
    private readonly FakeTimeProvider _clock = new();
    private readonly ScriptedServer _server = new(ScriptedServer.HearAsync);
    private readonly TaskCompletionSource _answer = new();
    private int _lookUps;

    public void Dispose()
    {
        _answer.TrySetResult();
        _server.Dispose();
    }

    [Fact]
    public async Task Sixty_hanging_look_ups_hold_no_pool_thread_and_no_other_name()
    {
        var usesPool = new ConcurrentBag<bool>();
        var resolver = new NameResolver(name =>
        {
            usesPool.Add(Thread.CurrentThread.IsThreadPoolThread);
            return name == "quick.test" ? [IPAddress.Loopback] : AnswerWhenAllowed(name);
        });
        var hanging = Enumerable.Range(0, 60).Select(number => resolver.ResolveAsync($"off-{number}.test")).ToList();
        await Eventually.True(() => usesPool.Count == hanging.Count);

        var quick = await resolver.ResolveAsync("quick.test").WaitAsync(Eventually.Timeout);

        Assert.Equal([IPAddress.Loopback], quick.Addresses);
        Assert.DoesNotContain(true, usesPool);
    }

    [Fact]
    public async Task A_name_that_takes_five_seconds_connects_and_is_looked_up_once()
    {
        using var channel = CreateChannel(AnswerWhenAllowed);
        var opening = channel.OpenAsync();
        _clock.Advance(TimeSpan.FromSeconds(5));
        _answer.SetResult();
        await opening;
        channel.StopTimeout();
        channel.Close();

        Assert.True(await channel.OpenAsync());
        Assert.Equal(1, _lookUps);
    }

    [Fact]
    public async Task An_ip_address_is_never_looked_up()
    {
        using var channel = CreateChannel(AnswerWhenAllowed, "127.0.0.1");

        await channel.OpenAsync();

        Assert.Equal(0, _lookUps);
    }

    [Fact]
    public async Task A_name_is_looked_up_again_when_its_address_stops_working()
    {
        var answers = new Queue<IPAddress>([IPAddress.IPv6Loopback, IPAddress.Loopback]);
        using var channel = CreateChannel(_ => [answers.Dequeue()]);
        await Assert.ThrowsAsync<LinkException>(channel.OpenAsync);

        Assert.True(await channel.OpenAsync());
    }

    [Fact]
    public async Task An_unknown_name_blames_the_look_up_and_ends_with_the_code()
    {
        using var channel = CreateChannel(_ => throw new SocketException((int)SocketError.HostNotFound));

        var failure = await Assert.ThrowsAsync<LinkException>(channel.OpenAsync);

        Assert.Matches(@"unit\.test .*look-up failed; .*IP address.* \(HostNotFound\)$", failure.Message);
    }

    [Fact]
    public async Task A_look_up_that_never_ends_times_out()
    {
        using var channel = CreateChannel(AnswerWhenAllowed);
        var opening = channel.OpenAsync();
        _clock.Advance(HostAddresses.LookUpTimeout);

        var failure = await Assert.ThrowsAsync<LinkException>(() => opening);

        Assert.StartsWith("the look-up of the name unit.test got no answer", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_line_that_is_removed_during_its_look_up_does_not_connect()
    {
        var channel = CreateChannel(AnswerWhenAllowed);
        var opening = channel.OpenAsync();
        channel.Dispose();
        _answer.SetResult();

        var failure = await Assert.ThrowsAsync<LinkException>(() => opening);

        Assert.EndsWith("is no longer in use", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_missing_greeting_blames_the_login()
    {
        using var channel = CreateChannel(_ => [IPAddress.Loopback]);
        await channel.OpenAsync();
        _clock.Advance(channel.Timeout);

        var failure = await Assert.ThrowsAsync<LinkException>(() => channel.ReceiveAsync());

        Assert.Contains("takes the connection but does not begin the login", failure.Message, StringComparison.Ordinal);
    }

    private IPAddress[] AnswerWhenAllowed(string name)
    {
        Interlocked.Increment(ref _lookUps);
        _answer.Task.Wait();
        return [IPAddress.Loopback];
    }

    private LinkChannel CreateChannel(Func<string, IPAddress[]> lookUp, string host = "unit.test") =>
        new(new LinkAddress.Network("tcp", host, _server.Port), _clock, resolver: new NameResolver(lookUp))
        {
            Timeout = TimeSpan.FromSeconds(2),
        };
}

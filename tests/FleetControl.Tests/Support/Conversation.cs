using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Tests.Support;

/// <summary>A scripted wire: this is sent, that is answered. Texts hold one byte per character.</summary>
internal sealed class Conversation : ILinkChannel
{
    private readonly Queue<(string Sent, string?[] Answers)> _script = new();
    private readonly Queue<string> _greetings = new();
    private readonly Queue<string?> _inbox = new();
    private readonly DeviceSpec _device;
    private bool _isOpen;

    public Conversation(DeviceSpec device, Func<ILinkChannel, Session>? begin = null) =>
        (_device, Session) = (device, begin?.Invoke(this) ?? Families.Of(device.Profile).Begin(this, device));

    public Session Session { get; }

    public int Connections { get; private set; }

    /// <summary>What was sent, as a trace would show it.</summary>
    public List<string> Traced { get; } = [];

    /// <param name="answers">Each is one read. None is silence, and null is a hang-up.</param>
    public Conversation Expect(string sent, params string?[] answers)
    {
        _script.Enqueue((sent, answers));
        return this;
    }

    /// <summary>What the next connection begins with.</summary>
    public Conversation Greet(string greeting)
    {
        _greetings.Enqueue(greeting);
        return this;
    }

    public Task<DeviceReply> Read(string name, Value? expected = null) =>
        ExchangeAsync(new DeviceRequest.Read(name, expected));

    public Task<DeviceReply> Write(string name, string value) =>
        ExchangeAsync(new DeviceRequest.Write(name, _device.Profile[name].Values.Parse(value)!.Value));

    public Task<DeviceReply> Act(string name) => ExchangeAsync(new DeviceRequest.Act(name));

    public async Task<string> Value(string name) => Assert.IsType<DeviceReply.Answered>(await Read(name)).Value.Text;

    Task<byte[]> ILinkChannel.ReadyAsync()
    {
        var unasked = string.Concat(_inbox);
        _isOpen &= !_inbox.Contains(null);
        _inbox.Clear();
        return Task.FromResult(Encoding.Latin1.GetBytes(unasked));
    }

    Task<bool> ILinkChannel.OpenAsync()
    {
        var isNew = !_isOpen;
        (_isOpen, Connections) = (true, Connections + (isNew ? 1 : 0));
        if (isNew && _greetings.TryDequeue(out var greeting))
        {
            _inbox.Enqueue(greeting);
        }

        return Task.FromResult(isNew);
    }

    void ILinkChannel.StartWaiting() { }

    Task ILinkChannel.PauseAsync(TimeSpan time) => Task.CompletedTask;

    Task ILinkChannel.SendAsync(byte[] bytes, int secretLength, TimeSpan? timeout)
    {
        var sent = Encoding.Latin1.GetString(bytes);
        Assert.True(_script.TryDequeue(out var turn), $"Nothing more should be sent, but this was: {sent}");
        Assert.Equal(turn.Sent, sent);
        Traced.Add(new string('*', secretLength) + sent[secretLength..]);
        Array.ForEach(turn.Answers, _inbox.Enqueue);
        return Task.CompletedTask;
    }

    Task<ReadOnlyMemory<byte>> ILinkChannel.ReceiveAsync(TimeSpan? quiet)
    {
        var hasNext = _inbox.TryDequeue(out var next);
        if (next is not null || (!hasNext && quiet is not null))
        {
            return Task.FromResult<ReadOnlyMemory<byte>>(Encoding.Latin1.GetBytes(next ?? ""));
        }

        _isOpen = false;
        throw new LinkException(FailureKind.NoReply, "no answer") { IsHangUp = hasNext };
    }

    private async Task<DeviceReply> ExchangeAsync(DeviceRequest request)
    {
        DeviceReply reply;
        try
        {
            reply = await Session.ExchangeAsync(_device, request);
        }
        catch (LinkException failure)
        {
            (reply, _isOpen) = (new DeviceReply.Failed(failure.Kind, failure.Message), false);
            _inbox.Clear();
        }

        Assert.Empty(_script);
        return reply;
    }
}

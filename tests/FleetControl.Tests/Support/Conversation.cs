using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Tests.Support;

/// <summary>
/// A real driver on a scripted channel. A test says what must be sent and what is answered, and then makes a request,
/// which must use up the script exactly. Texts hold one byte per character.
/// </summary>
internal sealed class Conversation : ILinkChannel
{
    /// <summary>In place of an answer: the device closes the connection.</summary>
    public const string? HangUp = null;

    private readonly Queue<Turn> _script = new();
    private readonly Queue<string> _greetings = new();
    private readonly Queue<string?> _received = new();
    private readonly DeviceSpec _device;
    private bool _isOpen;

    public Conversation(DeviceSpec device, Func<ILinkChannel, Session>? createSession = null)
    {
        _device = device;
        Session = createSession?.Invoke(this) ?? Families.Of(device.Profile).CreateSession(this, device);
    }

    public Session Session { get; }

    public int ConnectionCount { get; private set; }

    /// <summary>What was sent, as a trace would show it.</summary>
    public List<string> Trace { get; } = [];

    /// <param name="answers">Each is one read, or <see cref="HangUp"/>. None at all is silence.</param>
    public Conversation Expect(string sent, params string?[] answers)
    {
        _script.Enqueue(new Turn(sent, answers));
        return this;
    }

    /// <summary>What the next connection begins with.</summary>
    public Conversation Greet(string greeting)
    {
        _greetings.Enqueue(greeting);
        return this;
    }

    public Task<DeviceReply> ReadAsync(string name, Value? expected = null) =>
        ExchangeAsync(new DeviceRequest.Read(name, expected));

    /// <summary>Reads, requires an answer, and returns its text.</summary>
    public async Task<string> ReadTextAsync(string name)
    {
        var reply = await ReadAsync(name);
        return Assert.IsType<DeviceReply.Answered>(reply).Value.Text;
    }

    public Task<DeviceReply> WriteAsync(string name, string value) =>
        ExchangeAsync(new DeviceRequest.Write(name, _device.Profile[name].Values.Parse(value)!.Value));

    public Task<DeviceReply> ActAsync(string name) => ExchangeAsync(new DeviceRequest.Act(name));

    Task<byte[]> ILinkChannel.WaitForGapAsync()
    {
        if (_received.Contains(HangUp))
        {
            _isOpen = false;
        }

        var unsolicited = string.Concat(_received);
        _received.Clear();
        return Task.FromResult(Encoding.Latin1.GetBytes(unsolicited));
    }

    Task<bool> ILinkChannel.OpenAsync()
    {
        if (_isOpen)
        {
            return Task.FromResult(false);
        }

        _isOpen = true;
        ConnectionCount++;
        if (_greetings.TryDequeue(out var greeting))
        {
            _received.Enqueue(greeting);
        }

        return Task.FromResult(true);
    }

    void ILinkChannel.StartTimeout() { }

    void ILinkChannel.Close()
    {
        _isOpen = false;
        _received.Clear();
    }

    Task ILinkChannel.PauseAsync(TimeSpan time) => Task.CompletedTask;

    Task ILinkChannel.SendAsync(byte[] bytes, int secretLength, TimeSpan? timeout)
    {
        var sent = Encoding.Latin1.GetString(bytes);
        Assert.True(_script.Count > 0, $"Nothing more should be sent, but this was: {sent}");
        var turn = _script.Dequeue();
        Assert.Equal(turn.Sent, sent);

        Trace.Add(new string('*', secretLength) + sent[secretLength..]);
        foreach (var answer in turn.Answers)
        {
            _received.Enqueue(answer);
        }

        return Task.CompletedTask;
    }

    Task<ReadOnlyMemory<byte>> ILinkChannel.ReceiveAsync(TimeSpan? quietTimeout)
    {
        if (_received.TryDequeue(out var answer))
        {
            if (answer is null)
            {
                _isOpen = false;
                throw new LinkException(FailureKind.NoReply, "no answer") { IsHangUp = true };
            }

            return Task.FromResult<ReadOnlyMemory<byte>>(Encoding.Latin1.GetBytes(answer));
        }

        if (quietTimeout is not null)
        {
            return Task.FromResult(ReadOnlyMemory<byte>.Empty);
        }

        _isOpen = false;
        throw new LinkException(FailureKind.NoReply, "no answer");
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
            reply = new DeviceReply.Failed(failure.Kind, failure.Message);
            _isOpen = false;
            _received.Clear();
        }

        Assert.Empty(_script);
        return reply;
    }

    /// <summary>One command that must be sent, and what the device does then.</summary>
    private sealed record Turn(string Sent, string?[] Answers);
}

using System.Text;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Verification;
using FleetControl.Protocols;

namespace FleetControl.Tests.Verification;

/// <summary>Answers a driver as the device of a saved conversation did, and is silent about anything else.</summary>
internal sealed class ReplayChannel(SavedConversation conversation, SavedQuery query) : ILinkChannel
{
    private string _pending = "";
    private bool _hangsUp;
    private bool _isOpen;

    public List<WireTurn> Turns { get; } = [];

    public Task<byte[]> WaitForGapAsync()
    {
        var unsolicited = TakePending();
        _isOpen &= !_hangsUp;
        return Task.FromResult(unsolicited);
    }

    public Task<bool> OpenAsync()
    {
        if (_isOpen)
        {
            return Task.FromResult(false);
        }

        _isOpen = true;
        _hangsUp = false;
        _pending = conversation.Greeting;
        return Task.FromResult(true);
    }

    public Task SendAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null)
    {
        var sent = Encoding.Latin1.GetString(bytes.AsSpan(secretLength));
        var saved = query.Turns.Concat(conversation.Queries.SelectMany(other => other.Turns));
        var turn = saved.FirstOrDefault(candidate => candidate.Sent == sent) ?? new WireTurn(sent);
        Turns.Add(turn);
        _pending += turn.Received;
        _hangsUp = turn.HungUp;
        return Task.CompletedTask;
    }

    public void StartTimeout() { }

    public void Close() => _isOpen = false;

    public Task<ReadOnlyMemory<byte>> ReceiveAsync(TimeSpan? quietTimeout = null)
    {
        if (_pending.Length > 0 || (quietTimeout is not null && !_hangsUp))
        {
            return Task.FromResult<ReadOnlyMemory<byte>>(TakePending());
        }

        _isOpen = false;
        throw new LinkException(FailureKind.NoReply, "no answer") { IsHangUp = _hangsUp };
    }

    public Task PauseAsync(TimeSpan time) => Task.CompletedTask;

    private byte[] TakePending()
    {
        var bytes = Encoding.Latin1.GetBytes(_pending);
        _pending = "";
        return bytes;
    }
}

using System.Text;
using FleetControl.Domain.Requests;

namespace FleetControl.Links;

/// <summary>The answer to a login request that opens a connection. The request itself is never given out.</summary>
internal sealed class RecordedLogin(byte[] request)
{
    private const int MaxLength = 512;

    private string _received = "";

    public void Add(string text) => _received += _received.Length < MaxLength ? text : "";

    /// <summary>An echo of the request is masked, as it may hold a password in clear.</summary>
    public WireTurn ToTurn()
    {
        var mask = new TraceMask();
        mask.Remember(request);
        var masked = mask.Apply(Encoding.Latin1.GetBytes(_received));
        return new WireTurn("") { Received = Encoding.Latin1.GetString(masked) };
    }
}

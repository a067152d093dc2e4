using System.Text;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Epson;

/// <summary>The connect request of ESC/VP.net 1.0, which carries the password in clear. There is no greeting.</summary>
internal sealed class EscVpNetLogin(LanPort port, EpsonValues values) : ILogin
{
    private const int VersionOffset = 10;
    private const int TypeOffset = 11;
    private const byte Version = 0x10;
    private const byte Connect = 0x03;
    private const byte PasswordHeader = 0x01;
    private const byte PlainText = 0x01;

    private const byte Accepted = 0x20;
    private const byte Malformed = 0x40;
    private const byte PasswordNeeded = 0x41;
    private const byte WrongPassword = 0x43;
    private const byte NotAllowed = 0x45;
    private const byte VersionUnsupported = 0x55;

    private bool _isLoggedIn;

    public byte[] Greeting => [];

    public Response? Intercept(byte[] frame)
    {
        if (_isLoggedIn)
        {
            return null;
        }

        var status = Judge(frame);
        _isLoggedIn = status == Accepted;
        byte[] reply = [.. EscVpNetReader.Signature, Version, Connect, 0, 0, status, 0];
        return new Response(reply, IsRefusal: !_isLoggedIn, ClosesConnection: !_isLoggedIn);
    }

    private static string? FindPassword(byte[] request)
    {
        foreach (var header in request.Skip(EscVpNetReader.RequestLength).Chunk(EscVpNetReader.HeaderLength))
        {
            if (header is [PasswordHeader, PlainText, .. var password])
            {
                return Encoding.Latin1.GetString(password).TrimEnd('\0');
            }
        }

        return null;
    }

    private byte Judge(byte[] request)
    {
        if (request.Length < EscVpNetReader.RequestLength || !request.AsSpan().StartsWith(EscVpNetReader.Signature))
        {
            return Malformed;
        }

        if (request[VersionOffset] != Version)
        {
            return VersionUnsupported;
        }

        if (request[TypeOffset] != Connect || values.Is("command-communication", "protected"))
        {
            return NotAllowed;
        }

        if (!port.RequiresLogin)
        {
            return Accepted;
        }

        if (FindPassword(request) is not { } password)
        {
            return PasswordNeeded;
        }

        return port.TryLogIn(password == port.Access.Password) ? Accepted : WrongPassword;
    }
}

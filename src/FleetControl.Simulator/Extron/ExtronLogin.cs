using System.Text;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Extron;

/// <summary>The banner and the password prompt of one Telnet connection.</summary>
/// <param name="useMode">Is given this connection's verbose mode before each of its commands.</param>
internal sealed class ExtronLogin(LanPort port, ExtronValues values, Action<VerboseMode> useMode) : ILogin
{
    private const string Prompt = "\r\nPassword:";
    private const string Welcome = "\r\nLogin Administrator\r\n";
    private const int MaxTypedLength = 256;

    private readonly VerboseMode _mode = new(VerboseMode.TelnetDefault);
    private bool _isLoggedIn = !port.RequiresLogin;
    private string _typed = "";

    public byte[] Greeting => ToBytes(_isLoggedIn ? Banner : Banner + Prompt);

    private string Banner =>
        $"\r\n(c) Copyright 2018, Extron Electronics, {values["product"]}, V{ExtronValues.Firmware}, "
        + $"{values.GetCode("product")}\r\nMon, 18 Oct 2018 11:27:33\r\n";

    public Response? Intercept(byte[] frame)
    {
        if (!_isLoggedIn)
        {
            return Type(Encoding.Latin1.GetString(frame));
        }

        if (port.RequiresLogin && values.Faults.Remove(Fault.LoginExpires))
        {
            _isLoggedIn = false;
            return new Response(ToBytes(Prompt), IsRefusal: true, ClosesConnection: true);
        }

        useMode(_mode);
        return null;
    }

    private Response Type(string text)
    {
        _typed = _typed.Length < MaxTypedLength ? _typed + text : _typed;
        if (!text.EndsWith('\r'))
        {
            return new Response([], IsRefusal: false);
        }

        _isLoggedIn = port.TryLogIn(_typed.Trim('\r', '\n') == port.Access.Password);
        _typed = "";
        return new Response(ToBytes(_isLoggedIn ? Welcome : Prompt), IsRefusal: !_isLoggedIn);
    }

    private byte[] ToBytes(string text) => Encoding.ASCII.GetBytes(values.Faults.ApplyLowerCase(text));
}

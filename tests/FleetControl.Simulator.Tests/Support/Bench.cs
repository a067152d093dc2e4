using System.Text;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Simulator.Tests.Support;

/// <summary>One device on a fake clock, with no transport.</summary>
internal sealed class Bench
{
    public const string D4000 = "panasonic-pt-d4000";
    public const string F300 = "panasonic-pt-f300";
    public const string Rz570 = "panasonic-pt-rz570";
    public const string Rq35K = "panasonic-pt-rq35k";
    public const string PjLink = "pjlink";
    public const string VScale = "analogway-vscale";
    public const string DiVentiX = "analogway-diventix";
    public const string Octo = "analogway-octo";
    public const string Board = "digitalview-1920";

    private const byte Stx = 0x02;
    private const byte Etx = 0x03;

    public Bench(string model, double timeScale = 1, LanAccess? lan = null)
    {
        var options = new SimulationOptions { Clock = Clock, TimeScale = timeScale };
        Device = SimulatedModels.Create("left", model, address: null, options, lan);
        Bus = new SimulatedBus([Device]);
    }

    public FakeTimeProvider Clock { get; } = new();

    public SimulatedDevice Device { get; }

    public SimulatedBus Bus { get; }

    /// <summary>A Panasonic serial frame.</summary>
    public static byte[] Frame(string text) => Encoding.Latin1.GetBytes($"\u0002{text}\u0003");

    public static Bench PoweredOn(string model) => new Bench(model).With("power", "on");

    /// <summary>Sets a value on the front panel.</summary>
    public Bench With(string setting, string value)
    {
        Device.SetPanelValue(setting, value);
        return this;
    }

    public Bench WithFault(string fault)
    {
        Assert.True(FaultNames.TryParse(fault, out var parsed));
        Device.InjectFault(parsed);
        return this;
    }

    /// <summary>Starts a new connection, and gives its greeting.</summary>
    public string Connect() => Encoding.Latin1.GetString(Bus.Connect());

    /// <summary>Sends and receives exactly these bytes, one to a character.</summary>
    public string Exchange(string bytes) => Encoding.Latin1.GetString(Bus.Exchange(Encoding.Latin1.GetBytes(bytes)));

    public string ExchangeOnNewConnection(string bytes)
    {
        Connect();
        return Exchange(bytes);
    }

    public void AdvanceSeconds(double seconds) => Clock.Advance(TimeSpan.FromSeconds(seconds));

    /// <summary>Sends a Panasonic serial command, and gives the text of the reply, or null for silence.</summary>
    public string? SendCommand(string command)
    {
        var isAddressed = Device.Model != F300;
        var request = Frame(isAddressed ? $"ADZZ;{command}" : command);
        var reply = Bus.Exchange(request);
        if (reply.Length == 0)
        {
            return null;
        }

        if (reply is not [Stx, .. var text, Etx])
        {
            throw new InvalidDataException(Convert.ToHexString(reply));
        }

        return Encoding.Latin1.GetString(text);
    }
}

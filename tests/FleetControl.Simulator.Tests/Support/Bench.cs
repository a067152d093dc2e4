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

    public Bench(string model, double timeScale = 1, LanAccess? lan = null)
    {
        Device = SimulatedModels.Create("left", model, null, new() { Clock = Clock, TimeScale = timeScale }, lan);
        Bus = new SimulatedBus([Device]);
    }

    public FakeTimeProvider Clock { get; } = new();

    public SimulatedDevice Device { get; }

    public SimulatedBus Bus { get; }

    public static byte[] Frame(string text) => Encoding.Latin1.GetBytes($"\u0002{text}\u0003");

    public static Bench Running(string model) => new Bench(model).With("power", "on");

    public Bench With(string setting, string value)
    {
        Device.Set(setting, value);
        return this;
    }

    public Bench Broken(string fault)
    {
        Assert.True(FaultNames.TryParse(fault, out var parsed));
        Device.Break(parsed);
        return this;
    }

    public string Connect() => Encoding.Latin1.GetString(Bus.Connect());

    /// <summary>Sends and receives exactly these bytes, one to a character.</summary>
    public string Say(string bytes) => Encoding.Latin1.GetString(Bus.Exchange(Encoding.Latin1.GetBytes(bytes)));

    public string Call(string bytes)
    {
        Connect();
        return Say(bytes);
    }

    public void Advance(double seconds) => Clock.Advance(TimeSpan.FromSeconds(seconds));

    /// <summary>A Panasonic serial reply's text, or null for silence.</summary>
    public string? Ask(string command) =>
        Bus.Exchange(Frame(Device.Model != F300 ? $"ADZZ;{command}" : command)) switch
        {
            [] => null,
            [0x02, .. var text, 0x03] => Encoding.Latin1.GetString(text),
            var other => throw new InvalidDataException(Convert.ToHexString(other)),
        };
}

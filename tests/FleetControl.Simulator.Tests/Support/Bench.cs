using System.Text;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Simulator.Tests.Support;

/// <summary>One projector on a fake clock, with no transport.</summary>
internal sealed class Bench
{
    public const string D4000 = "panasonic-pt-d4000";
    public const string F300 = "panasonic-pt-f300";

    public Bench(string model, double timeScale = 1)
    {
        Device = SimulatedModels.Create("left", model, null, new() { Clock = Clock, TimeScale = timeScale });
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

    public void Advance(double seconds) => Clock.Advance(TimeSpan.FromSeconds(seconds));

    /// <summary>The reply's text, or null for silence.</summary>
    public string? Ask(string command) =>
        Bus.Exchange(Frame(Device.Model == D4000 ? $"ADZZ;{command}" : command)) switch
        {
            [] => null,
            [0x02, .. var text, 0x03] => Encoding.Latin1.GetString(text),
            var other => throw new InvalidDataException(Convert.ToHexString(other)),
        };
}

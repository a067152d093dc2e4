using System.Text;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.AnalogWay;

/// <summary>A scaler's queries. Every answer begins with the label of its value.</summary>
internal sealed class ScalerQueries(string model) : IFamilyQueries
{
    private const string DeviceType = "?";
    private const string Firmware = "xU";
    private const string OutputFormat = "F";
    private const string OnAirInput = "CC";

    // A controller asks for the type before it trusts anything else. The Di-VentiX has no standby to ask about.
    public bool IsHeartbeat(string query) =>
        query is DeviceType or "sS" or "ws" || (query == OnAirInput && model == ScalerModels.DiVentiX.Menu.Model);

    // A controller is not expected to ask the Octo for its firmware.
    public bool Hangs(string query) => query == (model == ScalerModels.Octo.Menu.Model ? OutputFormat : Firmware);

    public string FrameAnswer(string query, Response healthyResponse, string body)
    {
        var healthyLine = healthyResponse.IsRefusal ? "" : Encoding.ASCII.GetString(healthyResponse.Bytes);
        var label = string.Concat(healthyLine.TakeWhile(letter => !char.IsAsciiDigit(letter)));
        return $"{label}{body}\r\n";
    }
}

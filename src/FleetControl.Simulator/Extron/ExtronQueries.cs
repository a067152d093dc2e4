using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.Extron;

/// <summary>An Extron scaler's queries. An odd answer has its query's tag, whatever the verbose mode.</summary>
internal sealed class ExtronQueries : IFamilyQueries
{
    // Power cannot be read. A controller asks what the unit is, chooses a verbose mode, and then asks for the input.
    public bool IsHeartbeat(string query) => query is "N" or "W3CV" or "!";

    public bool Hangs(string query) => query == "Q";

    public string FrameAnswer(string query, Response healthyResponse, string body) => $"{GetTag(query)}{body}\r\n";

    private static string GetTag(string query) =>
        query switch
        {
            "N" => "Pno",
            "W3CV" => "Vrb",
            "!" => "In",
            "B" => "Vmt",
            "F" => "Frz",
            "I" => "Vid",
            "Q" => "Ver01*",
            "WTEST" => "Test",
            "W20STAT" => "20Stat ",
            _ => "",
        };
}

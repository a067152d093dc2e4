namespace FleetControl.Simulator.Menus;

/// <summary>Fault codes as the device sends them, or "ok" for the code of a healthy one.</summary>
internal sealed class Diagnosis(string healthy, string menu, Func<string, bool> isValid) : IParameter
{
    private const string Ok = "ok";

    public string Menu => $"{Ok}, or {menu}";

    public string? Encode(string value) => value == Ok ? healthy : Normalise(value);

    public string? Normalise(string code) => isValid(code) ? code : null;

    public string Decode(string code) => code == healthy ? Ok : code;
}

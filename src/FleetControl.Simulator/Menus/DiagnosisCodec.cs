namespace FleetControl.Simulator.Menus;

/// <summary>Fault codes as the device sends them, or "ok" for the code of a healthy one.</summary>
/// <param name="codeDescription">What a valid code looks like, for an error message.</param>
internal sealed class DiagnosisCodec(string healthyCode, string codeDescription, Func<string, bool> isValid)
    : IMenuCodec
{
    private const string Ok = "ok";

    public string ValidValues => $"{Ok}, or {codeDescription}";

    public string? Encode(string value) => value == Ok ? healthyCode : Normalize(value);

    public string? Normalize(string code) => isValid(code) ? code : null;

    public string Decode(string code) => code == healthyCode ? Ok : code;
}

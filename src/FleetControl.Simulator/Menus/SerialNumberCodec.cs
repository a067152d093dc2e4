namespace FleetControl.Simulator.Menus;

/// <summary>A serial number. Changing it at the panel stands for putting another unit in the device's place.</summary>
internal sealed class SerialNumberCodec : IMenuCodec
{
    public string ValidValues => "letters and digits";

    public string? Encode(string value) => Normalize(value);

    public string? Normalize(string code) => code.All(char.IsAsciiLetterOrDigit) ? code : null;

    public string Decode(string code) => code;
}

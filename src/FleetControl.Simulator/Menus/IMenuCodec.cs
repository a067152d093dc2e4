namespace FleetControl.Simulator.Menus;

/// <summary>Translates between a setting's menu values and its wire codes.</summary>
internal interface IMenuCodec
{
    /// <summary>The valid menu values, for an error message.</summary>
    string ValidValues { get; }

    /// <summary>Null when the value is not on the menu.</summary>
    string? Encode(string value);

    /// <summary>The code as the device would send it back, or null when it is invalid.</summary>
    string? Normalize(string code);

    string Decode(string code);
}

namespace FleetControl.Simulator.Lan;

/// <summary>One connection's way into a device's LAN port.</summary>
internal interface ILogin
{
    byte[] Greeting { get; }

    /// <summary>The answer to a frame that goes no further, or null to let its command through.</summary>
    Response? Intercept(byte[] frame);
}

using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Lan;

/// <summary>The login of one connection to a device's LAN port.</summary>
internal interface ILogin
{
    byte[] Greeting { get; }

    /// <summary>The response to a frame that goes no further, or null to let its command through.</summary>
    Response? Intercept(byte[] frame);
}

namespace FleetControl.Application;

/// <summary>A second server beside this one, which runs the same venue on simulated devices.</summary>
internal interface IRehearsal
{
    /// <summary>The address of its console, on this machine's loopback. Null while there is no rehearsal.</summary>
    string? Url { get; }

    /// <summary>Starts it afresh, with the present device list.</summary>
    Task StartAsync();

    Task StopAsync();
}

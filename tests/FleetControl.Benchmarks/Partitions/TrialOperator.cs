using FleetControl.Simulator;

namespace FleetControl.Benchmarks.Partitions;

/// <summary>
/// Keeps changing the inputs of its own devices through one node. A device gets no new change until it shows the last,
/// so that none can hide the loss of another.
/// </summary>
internal sealed class TrialOperator(TrialNode node, List<SimulatedDevice> devices)
{
    private static readonly TimeSpan ChangeInterval = TimeSpan.FromMilliseconds(500);
    private static readonly string[] Inputs = ["11", "12", "31", "32"];

    private readonly Dictionary<SimulatedDevice, string> _acknowledged = [];

    public int AcknowledgedCount { get; private set; }

    /// <summary>How many devices do not show the change that was last acknowledged.</summary>
    public int MissingCount => devices.Count(IsBehind);

    /// <summary>An unacknowledged change may still land, so it is sent until it is acknowledged.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        for (var turn = 0; !stop.IsCancellationRequested; turn++)
        {
            await Task.Delay(ChangeInterval, CancellationToken.None);
            var device = devices[turn % devices.Count];
            if (IsBehind(device))
            {
                continue;
            }

            var input = Inputs[(Array.IndexOf(Inputs, device.GetPanelValue("input")) + 1) % Inputs.Length];
            while (!await TrySendAsync(device, input))
            {
                await Task.Delay(ChangeInterval, CancellationToken.None);
            }

            _acknowledged[device] = input;
            AcknowledgedCount++;
        }
    }

    private bool IsBehind(SimulatedDevice device) =>
        _acknowledged.TryGetValue(device, out var input) && device.GetPanelValue("input") != input;

    private async Task<bool> TrySendAsync(SimulatedDevice device, string input)
    {
        try
        {
            using var change = new StringContent($$"""{"input": "{{input}}"}""");
            using var response = await node.Http.PatchAsync($"api/v1/devices/{device.Id}/desired", change);
            return response.IsSuccessStatusCode;
        }
        catch (Exception failure) when (failure is HttpRequestException or OperationCanceledException)
        {
            return false;
        }
    }
}

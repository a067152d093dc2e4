using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using FleetControl.Links;

namespace FleetControl.Tests.Links;

/// <summary>A real line to one device on a loopback port.</summary>
internal sealed class TestLine : ILinkLease, IDisposable
{
    private readonly DeviceSpec _device;
    private readonly Line _line;

    public TestLine(string model, int port, string? password = null)
    {
        var device = Models.CreateDeviceSpec(model, password: password);
        _device = device with { Link = (LinkAddress.Network)device.Link with { Port = port } };
        _line = new Line(_device, TimeProvider.System, this);
    }

    public Task<DeviceReply> ReadAsync(string preferred = "power")
    {
        var readable = _device.Profile.Parameters.Where(parameter => parameter.Read is not null).ToList();
        var parameter = readable.Find(parameter => parameter.Name == preferred) ?? readable[0];
        return _line.ExchangeAsync(_device, new DeviceRequest.Read(parameter.Name));
    }

    public async Task<string> ReadReasonAsync() => Assert.IsType<DeviceReply.Failed>(await ReadAsync()).Reason;

    public ValueTask RequireAsync(LinkAddress link) => ValueTask.CompletedTask;

    public void Dispose() => _line.Dispose();
}

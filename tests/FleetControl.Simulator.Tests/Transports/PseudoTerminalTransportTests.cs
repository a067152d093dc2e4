namespace FleetControl.Simulator.Tests.Transports;

/// <summary>A simulated serial adapter, through a real serial port.</summary>
public sealed class PseudoTerminalTransportTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fleetcontrol-");

    private string PortPath => Path.Combine(_folder.FullName, "projector");

    public void Dispose() => _folder.Delete(recursive: true);

    [UnixFact]
    public async Task A_serial_port_can_be_opened_closed_and_reopened()
    {
        await using var line = Open();
        Assert.Equal($"serial://{PortPath}", line.Link);

        for (var round = 0; round < 3; round++)
        {
            using var client = LineClient.Connect(line);
            await client.ExchangeAsync("OKS:-05", "OKS:-05");
        }
    }

    [UnixFact]
    public async Task The_port_vanishes_when_unplugged_and_returns_under_the_same_name()
    {
        await using var line = Open();
        using var before = LineClient.Connect(line);
        await before.ExchangeAsync("OKS:007", "OKS:007");

        line.Unplug();
        Assert.Empty(_folder.GetFileSystemInfos());
        line.Plug();

        using var after = LineClient.Connect(line);
        await after.ExchangeAsync("QKS", "007");
    }

    [UnixFact]
    public async Task A_link_left_by_a_crash_is_replaced_and_removed_at_the_end()
    {
        File.CreateSymbolicLink(PortPath, OperatingSystem.IsMacOS() ? "/dev/ttys-gone" : "/dev/pts/gone");

        await using (var line = Open())
        {
            using var client = LineClient.Connect(line);
            await client.ExchangeAsync("QPW", "000");
        }

        Assert.Empty(_folder.GetFileSystemInfos());
    }

    [UnixFact]
    public async Task A_half_open_port_goes_dead_and_its_name_leads_to_a_fresh_one()
    {
        await using var line = Open();
        using var dead = LineClient.Connect(line);
        line.Devices[0].InjectFault(Fault.HangsUp);
        await dead.ExchangeAsync("OKS:007", "OKS:007");
        await dead.ExchangeAsync("QKS", "007");

        line.Devices[0].InjectFault(Fault.HalfOpen);
        dead.Send("OKS:001");

        using var fresh = LineClient.Connect(line);
        await fresh.ExchangeAsync("QKS", "007");
    }

    [UnixFact]
    public void Somebody_elses_file_is_left_alone()
    {
        File.WriteAllText(PortPath, "notes");

        Assert.Throws<IOException>(Open);
        Assert.Equal("notes", File.ReadAllText(PortPath));
    }

    private SimulatedLine Open() =>
        SimulatedLine.CreateOnPseudoTerminal(
            [SimulatedModels.Create("left", Bench.F300, null, new())],
            new(),
            PortPath
        );
}

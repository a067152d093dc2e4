using System.IO.Ports;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FleetControl.Simulator.Tests.Support;

/// <summary>A controller's end of a line, over a real socket or serial port.</summary>
internal sealed class Client(IDisposable owner, Stream stream) : IDisposable
{
    public static IPEndPoint EndpointOf(SimulatedLine line) => IPEndPoint.Parse(line.Link.Split("://")[1]);

    public static Client Of(SimulatedLine line)
    {
        if (line.Link.StartsWith("serial://", StringComparison.Ordinal))
        {
            var port = new SerialPort(line.Link["serial://".Length..], 9600);
            port.Open();
            return new Client(port, port.BaseStream);
        }

        var tcp = new TcpClient(AddressFamily.InterNetwork) { NoDelay = true };
        tcp.Connect(EndpointOf(line));
        return new Client(tcp, tcp.GetStream());
    }

    public void Send(string text) => stream.Write(Bench.Frame(text));

    public async Task<byte[]> ReadAsync(int count)
    {
        var bytes = new byte[count];
        await stream.ReadExactlyAsync(bytes).AsTask().WaitAsync(Eventually.Patience);
        return bytes;
    }

    public async Task ExpectAsync(string text) => Assert.Equal(Bench.Frame(text), await ReadAsync(text.Length + 2));

    public Task ExchangeAsync(string request, string reply)
    {
        Send(request);
        return ExpectAsync(reply);
    }

    public void Say(string bytes) => stream.Write(Encoding.Latin1.GetBytes(bytes));

    public async Task HearAsync(string bytes) =>
        Assert.Equal(bytes, Encoding.Latin1.GetString(await ReadAsync(bytes.Length)));

    public void Dispose() => owner.Dispose();
}

using System.IO.Ports;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FleetControl.Simulator.Tests.Support;

/// <summary>A controller's end of a line, over a real socket or serial port.</summary>
internal sealed class LineClient(IDisposable owner, Stream stream) : IDisposable
{
    private const string SerialPrefix = "serial://";

    public static IPEndPoint GetEndpoint(SimulatedLine line) => IPEndPoint.Parse(line.Link.Split("://")[1]);

    public static LineClient Connect(SimulatedLine line)
    {
        if (line.Link.StartsWith(SerialPrefix, StringComparison.Ordinal))
        {
            var port = new SerialPort(line.Link[SerialPrefix.Length..], baudRate: 9600);
            port.Open();
            return new LineClient(port, port.BaseStream);
        }

        var tcp = new TcpClient(AddressFamily.InterNetwork) { NoDelay = true };
        tcp.Connect(GetEndpoint(line));
        return new LineClient(tcp, tcp.GetStream());
    }

    /// <summary>Sends the text in a Panasonic serial frame.</summary>
    public void Send(string text) => stream.Write(Bench.Frame(text));

    public async Task<byte[]> ReadAsync(int count)
    {
        var bytes = new byte[count];
        await stream.ReadExactlyAsync(bytes).AsTask().WaitAsync(Eventually.Timeout);
        return bytes;
    }

    public async Task ExpectAsync(string text)
    {
        var expected = Bench.Frame(text);
        var actual = await ReadAsync(expected.Length);
        Assert.Equal(expected, actual);
    }

    public Task ExchangeAsync(string request, string reply)
    {
        Send(request);
        return ExpectAsync(reply);
    }

    public void SendRaw(string bytes) => stream.Write(Encoding.Latin1.GetBytes(bytes));

    public async Task ExpectRawAsync(string bytes)
    {
        var actual = await ReadAsync(bytes.Length);
        Assert.Equal(bytes, Encoding.Latin1.GetString(actual));
    }

    public void Dispose() => owner.Dispose();
}

using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FleetControl.Tests.Support;

/// <summary>
/// The server's side of SMTP, as far as delivering a message goes. It has no mailbox called <c>gone</c>.
/// </summary>
internal sealed class SmtpListener : IDisposable
{
    private const int VerbLength = 4;
    private const string StartOfData = "354 go on";
    private const string EndOfData = ".";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public SmtpListener()
    {
        _listener.Start();
        _ = ServeAsync();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>All that a client sent, for each message.</summary>
    public ConcurrentQueue<string> Conversations { get; } = new();

    public void Dispose() => _listener.Dispose();

    /// <returns>All that the client sent.</returns>
    private static async Task<string> ConverseAsync(StreamReader reader, StreamWriter writer)
    {
        var transcript = new StringBuilder();
        var isReadingData = false;
        await writer.WriteLineAsync("220 test");
        while (await reader.ReadLineAsync() is { } line)
        {
            transcript.Append(line).Append('\n');
            if (isReadingData && line != EndOfData)
            {
                continue;
            }

            var reply = isReadingData ? "250 taken" : ReplyTo(line);
            isReadingData = reply == StartOfData;
            await writer.WriteLineAsync(reply);
        }

        return transcript.ToString();
    }

    private static string ReplyTo(string command)
    {
        if (command.StartsWith("RCPT TO:<gone@", StringComparison.Ordinal))
        {
            return "550 no such mailbox";
        }

        return command[..VerbLength] switch
        {
            "EHLO" => "250-test\r\n250 AUTH PLAIN",
            "AUTH" => "235 welcome",
            "DATA" => StartOfData,
            "QUIT" => "221 bye",
            _ => "250 ok",
        };
    }

    private async Task ServeAsync()
    {
        while (true)
        {
            using var client = await _listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream());
            await using var writer = new StreamWriter(client.GetStream()) { AutoFlush = true, NewLine = "\r\n" };
            Conversations.Enqueue(await ConverseAsync(reader, writer));
        }
    }
}

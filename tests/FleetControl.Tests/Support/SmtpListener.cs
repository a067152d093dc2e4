using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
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
    private const string StartOfTls = "220 ready for TLS";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly X509Certificate2? _certificate;
    private readonly bool _beginsWithTls;

    /// <param name="certificate">With one, it offers STARTTLS, or begins with TLS.</param>
    public SmtpListener(X509Certificate2? certificate = null, bool beginsWithTls = false)
    {
        _certificate = certificate;
        _beginsWithTls = beginsWithTls;
        _listener.Start();
        _ = ServeAsync();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>All that a client sent, for each message.</summary>
    public ConcurrentQueue<string> Conversations { get; } = new();

    /// <summary>Replies in place of the usual ones, by verb, or by "." for the end of the message.</summary>
    public ConcurrentDictionary<string, string> Replies { get; } = new();

    public void Dispose() => _listener.Dispose();

    /// <returns>Whether the client has asked for TLS.</returns>
    private async Task<bool> ConverseAsync(Stream stream, StringBuilder transcript, bool greets)
    {
        using var reader = new StreamReader(stream, leaveOpen: true);
        await using var writer = new StreamWriter(stream, leaveOpen: true) { AutoFlush = true, NewLine = "\r\n" };
        if (greets)
        {
            await writer.WriteLineAsync("220 test");
        }

        var isReadingData = false;
        while (await reader.ReadLineAsync() is { } line)
        {
            transcript.Append(line).Append('\n');
            if (isReadingData && line != EndOfData)
            {
                continue;
            }

            var offersTls = _certificate is not null && stream is not SslStream;
            var reply = isReadingData ? Replies.GetValueOrDefault(EndOfData, "250 taken") : ReplyTo(line, offersTls);
            isReadingData = reply == StartOfData;
            await writer.WriteLineAsync(reply);
            if (reply == StartOfTls)
            {
                return true;
            }
        }

        return false;
    }

    private string ReplyTo(string command, bool offersTls)
    {
        if (command.StartsWith("RCPT TO:<gone@", StringComparison.Ordinal))
        {
            return "550 no such mailbox";
        }

        var verb = command[..VerbLength];
        return verb switch
        {
            _ when Replies.TryGetValue(verb, out var reply) => reply,
            "EHLO" when offersTls => "250-test\r\n250 STARTTLS",
            "EHLO" => "250-test\r\n250 AUTH PLAIN",
            "STAR" => StartOfTls,
            "AUTH" => "235 welcome",
            "DATA" => StartOfData,
            "QUIT" => "221 bye",
            _ => "250 ok",
        };
    }

    private async Task ServeClientAsync(Stream stream, StringBuilder transcript)
    {
        var wantsTls = _beginsWithTls || await ConverseAsync(stream, transcript, greets: true);
        if (!wantsTls)
        {
            return;
        }

        await using var tls = new SslStream(stream);
        await tls.AuthenticateAsServerAsync(_certificate!);
        await ConverseAsync(tls, transcript, greets: _beginsWithTls);
    }

    private async Task ServeAsync()
    {
        while (true)
        {
            using var client = await _listener.AcceptTcpClientAsync();
            var transcript = new StringBuilder();
            try
            {
                await ServeClientAsync(client.GetStream(), transcript);
            }
            catch (Exception failure) when (failure is IOException or AuthenticationException)
            {
                // The client has hung up, as one does that distrusts the certificate.
            }

            Conversations.Enqueue(transcript.ToString());
        }
    }
}

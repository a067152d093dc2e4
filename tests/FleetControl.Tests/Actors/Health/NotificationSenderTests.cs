using System.Net;
using System.Net.Sockets;
using FleetControl.Actors.Health;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Venues;

namespace FleetControl.Tests.Actors.Health;

/// <summary>One attempt at a delivery, to real HTTP and SMTP servers on loopback.</summary>
public sealed class NotificationSenderTests : IDisposable
{
    private readonly NotificationSender _sender = new();
    private readonly TestAuthority _authority = new();

    [Theory]
    [InlineData(204, null, "Delivered", 0)]
    [InlineData(429, "120", "TryLater", 120)]
    [InlineData(429, "1.5", "TryLater", 1.5)]
    [InlineData(429, "99999999999999", "TryLater", 86400)]
    [InlineData(429, "soon", "TryLater", 0)]
    [InlineData(503, "Thu, 01 Jan 2026 00:05:00 GMT", "TryLater", 300)]
    [InlineData(400, null, "MessageRefused", 0)]
    [InlineData(413, null, "MessageRefused", 0)]
    [InlineData(404, null, "AddressRefused", 0)]
    [InlineData(302, null, "AddressRefused", 0)]
    public async Task A_webhook_s_status_says_what_is_to_be_done(int status, string? retry, string outcome, double wait)
    {
        await using var receiver = new ScriptedReceiver();
        receiver.Answer = (_, response) =>
        {
            response.StatusCode = status;
            response.Headers.Date = "Thu, 01 Jan 2026 00:00:00 GMT";
            response.Headers.RetryAfter = retry;
            return Task.CompletedTask;
        };

        var result = await DeliverAsync(new Receiver.Webhook(new Secret(receiver.Url), ""));

        Assert.Equal(outcome, result.Outcome.ToString());
        Assert.Equal(wait, result.RetryAfter.TotalSeconds);
    }

    [Fact]
    public async Task An_answer_is_one_short_line_without_the_secrets_of_the_address()
    {
        await using var receiver = new ScriptedReceiver();
        var body = $"Cannot POST /api/s3cret-path\n\u001B key s3cret/key pw {new string('x', 1_000_000)}";
        receiver.Answer = (_, response) => ScriptedReceiver.Reply(response, 404, body);
        var url = $"{receiver.Url.Replace("//", "//me:pw@")}/api/s3cret-path?key=s3cret%2Fkey";

        var result = await DeliverAsync(new Receiver.Webhook(new Secret(url), ""));

        Assert.Matches(@"^404 Not Found: Cannot POST /api/\*\*\* +key \*\*\* \*\*\* x{1,400}\.\.\.$", result.Answer);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Mail_and_its_login_go_over_TLS_to_a_server_of_the_given_authority(bool beginsWithTls)
    {
        using var certificate = _authority.Issue();
        using var smtp = new SmtpListener(certificate, beginsWithTls);

        var result = await DeliverAsync(MailTo(smtp, beginsWithTls ? MailSecurity.Tls : MailSecurity.Auto));

        Assert.Equal(new DeliveryResult(DeliveryOutcome.Delivered, "250 taken"), result);
        await Eventually.True(() => !smtp.Conversations.IsEmpty);
        Assert.Matches("(?s)AUTH PLAIN.*Subject: Hall: test.", smtp.Conversations.Single());
    }

    [Fact]
    public async Task A_revocation_list_that_never_comes_does_not_stop_the_mail()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        using var certificate = _authority.Issue(revocationListUrl: $"http://{silent.LocalEndpoint}/{Guid.NewGuid()}");
        using var smtp = new SmtpListener(certificate);

        Assert.Null((await DeliverAsync(MailTo(smtp))).Problem);
    }

    [Fact]
    public async Task A_revoked_certificate_is_refused()
    {
        await using var lists = new ScriptedReceiver();
        using var certificate = _authority.Issue(revocationListUrl: $"{lists.Url}/{Guid.NewGuid()}.crl");
        var list = _authority.Revoke(certificate);
        lists.Answer = (_, response) => response.Body.WriteAsync(list).AsTask();
        using var smtp = new SmtpListener(certificate);

        // On a loaded machine the list may come too late for an attempt, which then rightly goes through.
        await Eventually.True(async () =>
            (await DeliverAsync(MailTo(smtp))).Answer == "its certificate has been revoked"
        );
    }

    [Theory]
    [InlineData("127.0.0.1", 1, false, "is not trusted")]
    [InlineData("127.0.0.2", 1, true, "for another name")]
    [InlineData("127.0.0.1", -1, true, "has expired")]
    public async Task A_bad_certificate_is_sent_no_password(string address, int daysLeft, bool isKnown, string answer)
    {
        using var certificate = _authority.Issue(address, daysLeft);
        using var smtp = new SmtpListener(certificate);

        var result = await DeliverAsync(MailTo(smtp) with { Authority = isKnown ? _authority.Pem : null });

        Assert.Contains(answer, result.Problem, StringComparison.Ordinal);
        await Eventually.True(() => !smtp.Conversations.IsEmpty);
        Assert.DoesNotContain("AUTH", smtp.Conversations.Single(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(".", "554 spam", "MessageRefused", "554 spam")]
    [InlineData("RCPT", "451 greylisted", "TryLater", "451 greylisted")]
    [InlineData("RCPT", "550 no relay", "AddressRefused", "b@example.org (550 no relay)")]
    [InlineData("AUTH", "535 s3cret is wrong", "AddressRefused", "*** is wrong")]
    public async Task A_mail_server_s_refusal_is_shown(string verb, string reply, string outcome, string answer)
    {
        using var smtp = new SmtpListener();
        smtp.Replies[verb] = reply;

        var result = await DeliverAsync(MailTo(smtp, MailSecurity.None));

        Assert.Equal(outcome, result.Outcome.ToString());
        Assert.Contains(answer, result.Answer, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        _sender.Dispose();
        _authority.Dispose();
    }

    private Receiver.Email MailTo(SmtpListener smtp, MailSecurity security = MailSecurity.Auto) =>
        new("127.0.0.1", smtp.Port, security, "a@example.org", ["b@example.org"], User: null, new Secret("s3cret"))
        {
            Authority = _authority.Pem,
        };

    private Task<DeliveryResult> DeliverAsync(Receiver receiver)
    {
        var venue = new Venue("Hall", TimeZoneInfo.Utc, new Fleet([]), []);
        return _sender.DeliverAsync(receiver, Notification.CreateTest("me", DateTimeOffset.UnixEpoch), venue);
    }
}

using System.Text;
using System.Text.Json.Nodes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Tests.Domain.Health;

/// <summary>The body that each kind of webhook is sent. Nothing here opens a connection.</summary>
public sealed class WebhookMessageTests
{
    private const string Hostile = "@everyone <!here> <users/all> *b* _i_ left_1 [a](b) :x: {{DATE(1)}}";

    [Theory]
    [InlineData("https://hooks.slack.com/services/T/B/x", "slack")]
    [InlineData("https://hooks.slack.com/triggers/T/1/x", "json")]
    [InlineData("https://DISCORD.com/api/webhooks/1/x", "discord")]
    [InlineData("https://ptb.discordapp.com/api/webhooks/1/x?thread_id=2", "discord")]
    [InlineData("https://discord.com/api/webhooks/1/x/slack", "slack")]
    [InlineData("https://chat.googleapis.com/v1/spaces/A/messages?key=k", "google-chat")]
    [InlineData("https://prod-1.westeurope.logic.azure.com:443/workflows/1", "teams")]
    [InlineData("https://a.b.environment.api.powerplatform.com/powerautomate/1", "teams")]
    [InlineData("https://ntfy.sh/av", "ntfy")]
    [InlineData("https://notdiscord.com/api/webhooks/1/x", "json")]
    [InlineData("https://ntfy.sh.example.org/slack", "json")]
    public void The_format_is_told_from_a_well_known_host(string url, string format) =>
        Assert.Equal(format, Wording.Word(WebhookFormats.Guess(new Uri(url))));

    [Fact]
    public void The_default_body_is_the_released_one() =>
        AssertBody(
            WebhookFormat.Json,
            "a <b>",
            """
            { "id": "7", "device": "a", "kind": "no-signal", "severity": "fault", "since": "1970-01-01T00:00:00+00:00",
              "message": "a <b>", "status": "raised", "devices": ["a"], "venue": "Hall",
              "text": "Hall: fault. a &lt;b&gt;." }
            """
        );

    [Fact]
    public void Slack_is_sent_escaped_text_with_formatting_off() =>
        AssertBody(
            WebhookFormat.Slack,
            "@here <!channel> & *b*",
            """
            { "text": "Hall: fault. @\u200Bhere &lt;!channel&gt; &amp; *b*.",
              "mrkdwn": false, "unfurl_links": false, "unfurl_media": false }
            """
        );

    [Fact]
    public void Discord_is_sent_escaped_content_with_mentions_off() =>
        AssertBody(
            WebhookFormat.Discord,
            "@everyone <@1> **b** [a](b) \\\n# left-1",
            """
            { "content": "Hall: fault. @\u200Beveryone \\<@\u200B1\\> \\*\\*b\\*\\* \\[a\\](b) \\\\ # left-1.",
              "allowed_mentions": { "parse": [] }, "flags": 4 }
            """
        );

    [Fact]
    public void Google_Chat_is_sent_only_a_text_with_look_alikes_for_its_signs() =>
        AssertBody(
            WebhookFormat.GoogleChat,
            "<users/all> *b* _i_ left_1 :x:",
            """{ "text": "Hall: fault. ＜users/all＞ ＊b＊ ＿i＿ left_1 :\u200Bx:." }"""
        );

    [Fact]
    public void Teams_is_sent_a_card_with_the_text_where_there_is_no_Markdown() =>
        AssertBody(
            WebhookFormat.Teams,
            "<at>a</at> **b** {{DATE(1)}}",
            """
            { "type": "message", "attachments": [ {
              "contentType": "application/vnd.microsoft.card.adaptive", "contentUrl": null,
              "content": {
                "$schema": "http://adaptivecards.io/schemas/adaptive-card.json",
                "type": "AdaptiveCard", "version": "1.2",
                "body": [
                  { "type": "TextBlock", "text": "FleetControl: fault", "weight": "Bolder" },
                  { "type": "RichTextBlock", "inlines": [
                    { "type": "TextRun", "text": "Hall: fault. ＜at＞a＜/at＞ **b** ｛{DATE(1)}}." } ] } ] } } ] }
            """
        );

    [Fact]
    public void Ntfy_is_sent_plain_text_and_a_fault_is_urgent()
    {
        var message = Create(WebhookFormat.Ntfy, Hostile);

        Assert.Equal($"Hall: fault. {Hostile}.", message.Body);
        Assert.Equal("text/plain", message.MediaType);
        Assert.Contains(("X-Priority", "high"), message.Headers);
    }

    [Theory]
    [InlineData("a")]
    [InlineData("&*<")]
    [InlineData("劇")]
    [InlineData("🎭")]
    [InlineData("🎭@a")]
    public void A_long_message_is_cut_to_each_limit_between_characters(string piece)
    {
        var text = string.Concat(Enumerable.Repeat(piece, 30_000));

        var discord = (string)JsonNode.Parse(Create(WebhookFormat.Discord, text).Body)!["content"]!;
        var slack = (string)JsonNode.Parse(Create(WebhookFormat.Slack, text).Body)!["text"]!;

        Assert.InRange(discord.Length, 1800, 2000);
        Assert.InRange(slack.Length, 3600, 4000);
        Assert.DoesNotMatch(@"\uFFFD|&(?!amp;|lt;)", slack);
        Assert.InRange(CountBytes(WebhookFormat.Ntfy, text), 1000, 4095);
        Assert.InRange(CountBytes(WebhookFormat.Teams, text), 3600, 28_000);
        Assert.InRange(CountBytes(WebhookFormat.GoogleChat, text), 3600, 32_000);
    }

    private static int CountBytes(WebhookFormat format, string text) =>
        new UTF8Encoding(false, throwOnInvalidBytes: true).GetByteCount(Create(format, text).Body);

    private static void AssertBody(WebhookFormat format, string text, string expected) =>
        Assert.Equal(
            JsonNode.Parse(expected)!.ToJsonString(),
            JsonNode.Parse(Create(format, text).Body)!.ToJsonString()
        );

    private static WebhookMessage Create(WebhookFormat format, string text)
    {
        var since = DateTimeOffset.UnixEpoch;
        var notification = new Notification(
            "7",
            NotificationStatus.Raised,
            "a",
            AlertKind.NoSignal,
            Severity.Fault,
            since,
            text,
            ["a"]
        );
        return WebhookMessage.Create(format, notification, new Venue("Hall", TimeZoneInfo.Utc, new Fleet([]), []));
    }
}

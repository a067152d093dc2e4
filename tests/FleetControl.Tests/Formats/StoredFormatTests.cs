using System.Text;
using Akka.Actor;
using Akka.TestKit.Xunit2;
using FleetControl.Actors.Persistence;

namespace FleetControl.Tests.Formats;

/// <summary>
/// These literals are released formats. If one of these tests fails, existing journals no longer open.
/// </summary>
public sealed class StoredFormatTests : TestKit
{
    private const string Intent =
        """{"wishes":{"keystone":{"value":-12,"revision":7}},"hold":{"isHeld":true,"revision":3}}""";

    private const string Change =
        """{"revision":7,"at":"2026-01-02T03:04:05+00:00","by":"api","proposal":{"title":"recall show","orders":["""
        + """{"devices":["a"],"settings":{"power":"on"},"skipped":["tint"]},"""
        + """{"devices":["b"],"settings":{"tint":null},"skipped":[],"hold":true,"action":"auto-setup"}"""
        + """],"scene":"show"}}""";

    [Theory]
    [InlineData("intent-stored.v1", $$"""{"intent":{{Intent}}}""")]
    [InlineData("change-accepted.v1", $$"""{"change":{{Change}}}""")]
    [InlineData("ledger.v1", $$$"""{"ledger":{"revision":7,"outbox":{"a":{{{Intent}}}},"open":[{{{Change}}}]}}""")]
    public void A_stored_event_reads_and_writes_back_the_same(string manifest, string json)
    {
        var serializer = new StoredSerializer((ExtendedActorSystem)Sys);

        var stored = serializer.FromBinary(Encoding.UTF8.GetBytes(json), manifest);

        Assert.Equal(manifest, serializer.Manifest(stored));
        Assert.Equal(json, Encoding.UTF8.GetString(serializer.ToBinary(stored)));
    }
}

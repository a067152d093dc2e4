using System.Reflection;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;

namespace FleetControl.Tests.Fuzzing;

/// <summary>Every driver, in conversations with the simulator that are damaged on the way.</summary>
public sealed class DriverFuzzTests
{
    private const int ExchangesPerConversation = 25;
    private const int MaxReplyLength = 4 * DelimitedFramer.MaxFrameLength;
    private const int MaxBufferedLength = (DelimitedFramer.MaxFrames + 1) * DelimitedFramer.MaxFrameLength;

    [Theory]
    [MemberData(nameof(DriverBench.AllLinks), MemberType = typeof(DriverBench))]
    public Task A_damaged_conversation_ends_each_exchange_in_a_reply_of_bounded_size(string model, string scheme) =>
        Fuzzer.CheckAsync(40, random =>
        {
            var bench = new DriverBench(model, scheme, random, usesPassword: random.OneIn(2));
            bench.Channel.Tamper = (_, answer) => random.OneIn(2) ? random.Mutate(answer, WireTokens.All) : answer;
            bench.Channel.HangsUp = () => random.OneIn(20);
            var state = new DeviceState(bench.Spec);

            for (var count = 0; count < ExchangesPerConversation; count++)
            {
                var request = bench.DrawRequest(random);
                var reply = bench.Exchange(request);

                Assert.InRange(reply.ToString().Length, 1, MaxReplyLength);
                state = Observe(state, bench, request, reply);
            }
        });

    [Theory]
    [MemberData(nameof(DriverBench.AllLinks), MemberType = typeof(DriverBench))]
    public Task Endless_bytes_end_the_exchange_and_fill_no_buffer(string model, string scheme) =>
        Fuzzer.CheckAsync(4, random =>
        {
            var bench = new DriverBench(model, scheme, random);
            if (random.OneIn(2))
            {
                bench.Exchange(bench.Heartbeat);
            }

            bench.Channel.Tamper = (_, answer) => answer[..random.UpTo(answer.Length)];
            bench.Channel.EndlessBytes = WireTokens.DrawEndlessRead(random);

            var reply = bench.Exchange(bench.DrawRequest(random));
            for (var pushed = 0; pushed <= MaxBufferedLength; pushed += bench.Channel.EndlessBytes.Length)
            {
                bench.Session.PushUnsolicited(bench.Channel.EndlessBytes);
            }

            Assert.InRange(reply.ToString().Length, 1, MaxReplyLength);
            Assert.InRange(GetFramer(bench.Session).BufferedLength, 0, 2 * DelimitedFramer.MaxFrameLength);
        });

    /// <summary>What a driver makes of damaged bytes must not trip the decisions behind it either.</summary>
    private static DeviceState Observe(DeviceState state, DriverBench bench, DeviceRequest request, DeviceReply reply)
    {
        var now = bench.Clock.GetUtcNow();
        var observed = state.WithUnsolicited(bench.Session.TakeUnsolicited(), now);
        if (request is not DeviceRequest.Read)
        {
            return observed;
        }

        return observed.AfterSending(request).AfterReply(request, reply, jitter: 0.5, now).Decide(now).State;
    }

    private static IFramer GetFramer(Session session)
    {
        var property = typeof(Session).GetProperty("Framer", BindingFlags.Instance | BindingFlags.NonPublic);
        return (IFramer)property!.GetValue(session)!;
    }
}

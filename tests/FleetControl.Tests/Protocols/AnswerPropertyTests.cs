using System.Text;
using CsCheck;
using FleetControl.Domain;
using FleetControl.Domain.Requests;
using FleetControl.Simulator;
using FleetControl.Simulator.AnalogWay;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Tests.Fuzzing;

namespace FleetControl.Tests.Protocols;

/// <summary>What ends an exchange and what does not, for every query of every built-in model.</summary>
public sealed class AnswerPropertyTests
{
    private const int MaxBodyLength = 24;
    private const int DigestLength = 32;
    private const int RequestsPerConversation = 20;

    private static readonly string[] Alphabets =
    [
        string.Concat(Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code)),
        "0123456789",
        "0123456789 +-./:x",
        "-*? ",
    ];

    [Theory]
    [MemberData(nameof(DriverBench.AllLinks), MemberType = typeof(DriverBench))]
    public Task Any_complete_answer_ends_its_exchange_and_the_next_command_works(string model, string scheme) =>
        Fuzzer.CheckAsync(8, random =>
        {
            foreach (var read in DriverBench.ListReads(Models.GetProfile(model)))
            {
                var bench = CreateBench(model, scheme, random);
                var oddAnswers = AnswerOddly(bench, random);

                bench.Exchange(read);
                bench.Channel.Tamper = (_, answer) => answer;
                var cue = ChooseCue(bench);
                var cueReply = bench.Exchange(cue);

                var story = $"After '{read}' was answered with {string.Join(" and ", oddAnswers)}";
                var limit = bench.Spec.Profile.Timing.Timeout / 2;
                Assert.True(bench.Channel.Waited < limit, $"{story}, the line stalled for {bench.Channel.Waited}.");
                Assert.True(cueReply == DeviceReply.Done, $"{story}, '{cue}' ended in {cueReply}.");
                Assert.Equal(new DeviceReply.Answered(cue.Value), bench.Exchange(new DeviceRequest.Read(cue.Name)));
            }
        });

    [Theory]
    [MemberData(nameof(DriverBench.AllLinks), MemberType = typeof(DriverBench))]
    public Task An_echo_ahead_of_any_reply_changes_no_result(string model, string scheme) =>
        Fuzzer.CheckAsync(20, random =>
        {
            var usesPassword = random.OneIn(2);
            var plain = new DriverBench(model, scheme, random, usesPassword);
            var echoing = new DriverBench(model, scheme, random, usesPassword);
            echoing.Simulated.InjectFault(Fault.Echo);

            for (var count = 0; count < RequestsPerConversation; count++)
            {
                var request = plain.DrawRequest(random);

                var expected = plain.Exchange(request);
                var actual = echoing.Exchange(request);

                Assert.True(expected == actual, $"'{request}' gives {expected}, but {actual} behind an echo.");
            }
        });

    [Theory]
    [MemberData(nameof(DriverBench.AllLinks), MemberType = typeof(DriverBench))]
    public Task An_echo_alone_is_never_the_answer_to_a_query(string model, string scheme) =>
        Fuzzer.CheckAsync(4, random =>
        {
            foreach (var read in DriverBench.ListReads(Models.GetProfile(model)))
            {
                var bench = CreateBench(model, scheme, random);
                bench.Channel.Tamper = (sent, greeting) => sent is [] ? greeting : sent;

                var reply = bench.Exchange(read);

                Assert.True(reply is DeviceReply.Failed, $"The echo of '{read}' was taken for {reply}.");
            }
        });

    [Theory]
    [InlineData(Models.PjLink, "tcp")]
    [InlineData(Models.Rq35k, "ntcontrol")]
    public Task A_damaged_echo_never_brings_the_digest_into_a_reply(string model, string scheme) =>
        Fuzzer.CheckAsync(500, random =>
        {
            var bench = new DriverBench(model, scheme, random, usesPassword: true);
            string? digest = null;
            bench.Channel.Tamper = (sent, answer) =>
            {
                if (sent is [])
                {
                    return answer;
                }

                digest ??= Encoding.Latin1.GetString(sent, index: 0, DigestLength);
                var echo = random.Mutate(sent, WireTokens.All);
                return random.OneIn(2) ? echo : [.. echo, .. answer];
            };

            var reply = bench.Exchange(bench.DrawRequest(random));

            Assert.DoesNotContain(digest!, reply.ToString(), StringComparison.OrdinalIgnoreCase);
        });

    /// <summary>With or without a login, and with or without an exchange behind it.</summary>
    private static DriverBench CreateBench(string model, string scheme, PCG random)
    {
        var bench = new DriverBench(model, scheme, random, usesPassword: random.OneIn(2));
        if (random.OneIn(2))
        {
            bench.Exchange(bench.Heartbeat);
        }

        return bench;
    }

    /// <summary>Some answers stay true, so that the later queries of an exchange are reached too.</summary>
    /// <returns>The odd answers, as they are given.</returns>
    private static List<string> AnswerOddly(DriverBench bench, PCG random)
    {
        var queries = bench.Simulated.Queries;
        var oddAnswers = new List<string>();
        var commandCount = bench.Simulated.ReceivedCommands.Count;
        bench.Channel.Tamper = (sent, answer) =>
        {
            // A greeting, or a login that has a turn of its own, is no query.
            var isCommand = bench.Simulated.ReceivedCommands.Count > commandCount;
            commandCount = bench.Simulated.ReceivedCommands.Count;
            if (!isCommand || random.OneIn(3))
            {
                return answer;
            }

            var query = bench.Simulated.ReceivedCommands[^1];
            var body = DrawBody(random, queries);
            var oddAnswer = queries.FrameAnswer(query.Text, new Response(answer, query.WasRefused), body);
            oddAnswers.Add($"'{body}' to {query.Text}");
            return Encoding.Latin1.GetBytes(oddAnswer);
        };
        return oddAnswers;
    }

    private static string DrawBody(PCG random, IFamilyQueries queries)
    {
        var body = random.Draw(Gen.String[Gen.Char[random.Pick(Alphabets)], 1, MaxBodyLength]);

        // A letter would lengthen a scaler's label, and so make a line about something else.
        var lengthensLabel = queries is ScalerQueries && (char.IsAsciiLetter(body[0]) || body[0] == '_');
        return lengthensLabel ? $" {body}" : body;
    }

    private static DeviceRequest.Write ChooseCue(DriverBench bench) =>
        bench.Spec.Profile.FindSetting("shutter") is null
            ? new DeviceRequest.Write("freeze", Value.On)
            : new DeviceRequest.Write("shutter", Value.Closed);
}

using System.Text;
using CsCheck;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;
using FleetControl.Protocols.DigitalView;
using FleetControl.Protocols.Panasonic;
using FleetControl.Protocols.PjLink;

namespace FleetControl.Tests.Protocols;

public sealed class DecoderPropertyTests
{
    private const int MostBuffered = (DelimitedFramer.MostFrames + 1) * DelimitedFramer.LongestFrame;

    /// <summary>Any bytes at all, and bytes that are much like the protocols' own.</summary>
    private static readonly Gen<byte[]> Noise = Gen.OneOf(
        Gen.Byte.Array[0, 600],
        Gen.Char["\0\u0002\u0003\r\n%12=ERA 0134-x/:CHOWLINPJK\u00b2\u00ba\u00c8"].Select(next => (byte)next).Array[
            0,
            80
        ]
    );

    // The last column ends a line of noise, where frames have no start of their own to be found by.
    public static TheoryData<string, string, string, string, string, string> Conversations =>
        new()
        {
            { Models.F300, "", "temperature", "\u0002QTM:0\u0003", "\u00020031/0087\u0003", "" },
            { Models.Rq35k, "NTCONTROL 0\r", "lens-shift-h", "00QVX:LNSI7\r", "00LNSI7=+00031\r", "\r" },
            { Models.PjLink, "PJLINK 0\r", "lamp-hours", "%1LAMP ?\r", "%1LAMP=31 1\r", "" },
            { Models.Octo, "", "brightness", "B", "BRG31\r\n", "\n" },
            { Models.DigitalView, "", "backlight", "\u00e0?", "\u00e0?1F", "" },
        };

    [Theory]
    [MemberData(nameof(Conversations))]
    public void After_any_bytes_split_anywhere_the_next_good_frame_is_found(
        string model,
        string greeting,
        string name,
        string query,
        string answer,
        string lineEnd
    ) => Seeded.Check(300, random =>
        {
            var wire = new Conversation(Models.Device(model)).Greet(greeting);
            random.Split(random.Draw(Noise)).ToList().ForEach(bytes => wire.Session.Overhear(bytes));
            var stream = (byte[])
                [.. random.Draw(Gen.Byte.Array[0, 300]), .. Encoding.Latin1.GetBytes(lineEnd + answer)];
            (model == Models.Octo ? wire.Expect("?", "DEV26\r\n") : wire).Expect(
                query,
                [.. random.Split(stream).Select(Encoding.Latin1.GetString)]
            );

            Assert.Equal("31", wire.Value(name).GetAwaiter().GetResult());
        });

    [Theory]
    [MemberData(nameof(ProfileAgainstSimulatorTests.AllModels), MemberType = typeof(ProfileAgainstSimulatorTests))]
    public void No_answer_to_any_request_makes_a_driver_throw(string model) => Seeded.Check(300, random =>
        {
            var device = Models.Device(model, password: "secret");
            var parameter = random.Pick(
                device.Profile.Parameters.Where(parameter => parameter.Read is not null).ToList()
            );
            var session = Families.Of(device.Profile).Begin(new NoisyWire(random), device);

            var failure = Record.Exception(() =>
                session.ExchangeAsync(device, new DeviceRequest.Read(parameter.Name)).GetAwaiter().GetResult()
            );

            Assert.True(failure is null or LinkException, failure?.ToString());
        });

    [Fact]
    public void No_framer_grows_without_bound() => Seeded.Check(4, random =>
        {
            foreach (
                var framer in (IFramer[])
                    [PanasonicSerialSession.NewFramer(), PjLinkSession.NewFramer(), new OpcodeFramer()]
            )
            {
                framer.Push([0x02, 0x80, .. Enumerable.Repeat((byte)'A', 2 * MostBuffered)]);
                Assert.InRange(framer.Buffered, 1, DelimitedFramer.LongestFrame);
                Enumerable.Range(0, 4000).ToList().ForEach(_ => framer.Push(random.Draw(Noise)));
                Assert.InRange(framer.Buffered, 1, MostBuffered);
            }
        });

    [Theory]
    [MemberData(nameof(ProfileAgainstSimulatorTests.AllModels), MemberType = typeof(ProfileAgainstSimulatorTests))]
    public void A_value_with_CR_or_ETX_inside_is_never_a_value(string model)
    {
        foreach (var setting in Models.Profile(model).Settings)
        {
            var good = setting.Values is Choices choices
                ? choices.Values[0].Text
                : $"{((WholeNumbers)setting.Values).Max}";

            Assert.NotNull(setting.Values.Parse(good));
            Assert.All(["\r%1POWR 0", "\u0003\u0002POF", "\r00POF", "\n1Y", "Y"], tail =>
                Assert.Null(setting.Values.Parse(good + tail))
            );
        }
    }

    [Theory]
    [InlineData("\r")]
    [InlineData("\u0003")]
    public void The_framing_itself_refuses_a_control_byte(string control) =>
        Assert.Throws<ArgumentException>(() => TextCoding.Frame("", $"IIS:DVI{control}POF", "\r"));

    private sealed class NoisyWire(PCG random) : ILinkChannel
    {
        private static readonly string[] Beginnings =
        [
            "",
            "PJLINK 0\r",
            "NTCONTROL 1 x\r00",
            "DEV33\r\n",
            "%1CLSS=2\r",
            "%1LAMP=",
            "%2IRES=",
            "%1ERST=",
            "%2INPT=",
            "\u0002",
            "\u00ba",
            "\u00c8?",
        ];

        private int _reads;

        public Task<byte[]> ReadyAsync() => Task.FromResult(random.Draw(Noise));

        public Task<bool> OpenAsync() => Task.FromResult(_reads == 0);

        public Task SendAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null) => Task.CompletedTask;

        public void StartWaiting() { }

        public Task PauseAsync(TimeSpan time) => Task.CompletedTask;

        public Task<ReadOnlyMemory<byte>> ReceiveAsync(TimeSpan? quiet = null) =>
            ++_reads < 60
                ? Task.FromResult<ReadOnlyMemory<byte>>(
                    (byte[])[.. Encoding.Latin1.GetBytes(random.Pick(Beginnings)), .. random.Draw(Noise)]
                )
                : throw new LinkException(FailureKind.NoReply, "no answer");
    }
}

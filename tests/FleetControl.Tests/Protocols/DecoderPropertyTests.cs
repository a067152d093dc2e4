using System.Text;
using CsCheck;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Protocols;
using FleetControl.Protocols.DigitalView;
using FleetControl.Protocols.Panasonic;

namespace FleetControl.Tests.Protocols;

/// <summary>What holds for every driver, whatever bytes arrive and whatever a user types as a value.</summary>
public sealed class DecoderPropertyTests
{
    private const int MaxBufferedLength = (DelimitedFramer.MaxFrames + 1) * DelimitedFramer.MaxFrameLength;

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
    )
    {
        Seeded.Check(300, random =>
        {
            var device = new Conversation(Models.CreateDeviceSpec(model)).Greet(greeting);
            foreach (var bytes in random.Split(random.Draw(Noise)))
            {
                device.Session.PushUnsolicited(bytes);
            }

            if (model == Models.Octo)
            {
                device.Expect("?", "DEV26\r\n");
            }

            var leadingNoise = random.Draw(Gen.Byte.Array[0, 300]);
            byte[] stream = [.. leadingNoise, .. Encoding.Latin1.GetBytes(lineEnd + answer)];
            device.Expect(query, [.. random.Split(stream).Select(Encoding.Latin1.GetString)]);

            Assert.Equal("31", device.ReadTextAsync(name).GetAwaiter().GetResult());
        });
    }

    [Theory]
    [MemberData(nameof(ProfileAgainstSimulatorTests.AllModels), MemberType = typeof(ProfileAgainstSimulatorTests))]
    public void No_answer_to_any_request_makes_a_driver_throw(string model) => Seeded.Check(300, random =>
        {
            var device = Models.CreateDeviceSpec(model, password: "secret");
            var parameter = random.Pick(
                device.Profile.Parameters.Where(parameter => parameter.Read is not null).ToList()
            );
            var session = Families.Of(device.Profile).CreateSession(new NoisyChannel(random), device);

            var failure = Record.Exception(() =>
                session.ExchangeAsync(device, new DeviceRequest.Read(parameter.Name)).GetAwaiter().GetResult()
            );

            Assert.True(failure is null or LinkException, failure?.ToString());
        });

    [Fact]
    public void No_framer_grows_without_bound()
    {
        Seeded.Check(4, random =>
        {
            IFramer[] framers = [PanasonicSerialSession.CreateFramer(), DelimitedFramer.ForLines(), new OpcodeFramer()];
            foreach (var framer in framers)
            {
                // A frame that begins, for each of the framers, and never ends.
                framer.Push([0x02, 0x80, .. Enumerable.Repeat((byte)'A', 2 * MaxBufferedLength)]);
                Assert.InRange(framer.BufferedLength, 1, DelimitedFramer.MaxFrameLength);

                for (var push = 0; push < 4000; push++)
                {
                    framer.Push(random.Draw(Noise));
                }

                Assert.InRange(framer.BufferedLength, 1, MaxBufferedLength);
            }
        });
    }

    [Theory]
    [MemberData(nameof(ProfileAgainstSimulatorTests.AllModels), MemberType = typeof(ProfileAgainstSimulatorTests))]
    public void A_value_with_a_second_command_behind_it_is_never_accepted(string model)
    {
        var settings = Models.GetProfile(model).Settings;
        Assert.NotEmpty(settings);

        foreach (var setting in settings)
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
    public void A_command_with_a_control_byte_is_never_framed(string control) =>
        Assert.Throws<ArgumentException>(() => TextCoding.BuildFrame("", $"IIS:DVI{control}POF", "\r"));

    /// <summary>Answers with the beginnings of real replies followed by noise, and at last times out.</summary>
    private sealed class NoisyChannel(PCG random) : ILinkChannel
    {
        private const int MaxReads = 60;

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

        public Task<byte[]> WaitForGapAsync() => Task.FromResult(random.Draw(Noise));

        public Task<bool> OpenAsync() => Task.FromResult(_reads == 0);

        public Task SendAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null) => Task.CompletedTask;

        public void StartTimeout() { }

        public void Close() { }

        public Task PauseAsync(TimeSpan time) => Task.CompletedTask;

        public Task<ReadOnlyMemory<byte>> ReceiveAsync(TimeSpan? quietTimeout = null)
        {
            _reads++;
            if (_reads >= MaxReads)
            {
                throw new LinkException(FailureKind.NoReply, "no answer");
            }

            var beginning = Encoding.Latin1.GetBytes(random.Pick(Beginnings));
            byte[] bytes = [.. beginning, .. random.Draw(Noise)];
            return Task.FromResult<ReadOnlyMemory<byte>>(bytes);
        }
    }
}

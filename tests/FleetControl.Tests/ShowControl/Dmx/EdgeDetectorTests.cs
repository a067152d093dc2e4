using CsCheck;
using FleetControl.Domain.Venues;
using FleetControl.ShowControl.Dmx;
using FleetControl.Tests.Fuzzing;

namespace FleetControl.Tests.ShowControl.Dmx;

/// <summary>When a channel fires, and above all when it does not.</summary>
public sealed class EdgeDetectorTests
{
    private const int Cases = 200;

    private static readonly TimeSpan Timeout = DmxProtocol.Sacn.SourceTimeout;
    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(25);
    private static readonly Edge Rise = new(Channel: 1, IsRising: true);
    private static readonly Edge Fall = new(Channel: 1, IsRising: false);

    private readonly Universe _universe = new();

    [Theory]
    [InlineData(0, 255, 255, 255)]
    [InlineData(0, 0, 127)]
    [InlineData(1, 127, 128)]
    [InlineData(1, 0, 255, 255, 200)]
    [InlineData(1, 0, 128, 127, 128, 115, 128)]
    [InlineData(2, 0, 128, 114, 128)]
    [InlineData(1, 255, 0, 255)]
    public void A_channel_fires_when_it_rises_past_half(int rises, params int[] levels)
    {
        var edges = levels.SelectMany(level => _universe.Take(Frame("desk", (byte)level))).ToList();

        Assert.Equal(rises, edges.Count(edge => edge == Rise));
    }

    [Fact]
    public void A_source_that_returns_after_silence_or_a_goodbye_fires_nothing_until_it_moves()
    {
        _universe.Take(Frame("desk", 0));
        _universe.Wait(Timeout);
        Assert.Empty(_universe.Take(Frame("desk", 255)));

        Assert.Empty(_universe.Take(Frame("desk", 0) with { IsLast = true }));
        Assert.Empty(_universe.Take(Frame("desk", 0)));
        Assert.Equal([Rise], _universe.Take(Frame("desk", 255)));
    }

    [Fact]
    public void A_short_frame_says_nothing_of_the_channels_that_it_lacks()
    {
        _universe.Take(Frame("desk", 0));

        Assert.Empty(_universe.Take(Frame("desk", 0, 255)));
        Assert.Empty(_universe.Take(Frame("desk", 0)));
        Assert.Empty(_universe.Take(Frame("desk", 0, 255)));
    }

    [Theory]
    [InlineData(100, 101, true)]
    [InlineData(255, 0, true)]
    [InlineData(100, 100, false)]
    [InlineData(100, 81, false)]
    [InlineData(2, 250, false)]
    [InlineData(100, 80, true)]
    public void A_packet_up_to_nineteen_behind_is_dropped(byte first, byte second, bool fires)
    {
        _universe.Take(Frame("desk", 0) with { Sequence = first });

        Assert.Equal(fires, _universe.Take(Frame("desk", 255) with { Sequence = second }).Contains(Rise));
    }

    [Fact]
    public void A_backup_of_lower_priority_is_obeyed_only_once_the_main_desk_has_gone()
    {
        _universe.Take(Frame("main", 0) with { Priority = 1 });
        _universe.Take(Frame("backup", 0));
        Assert.Empty(_universe.Take(Frame("backup", 255)));

        Assert.Empty(_universe.Take(Frame("main", 0) with { IsLast = true }));
        Assert.Empty(_universe.Take(Frame("backup", 255)));
        Assert.Equal([Fall], _universe.Take(Frame("backup", 0)));
        Assert.Equal([Rise], _universe.Take(Frame("backup", 255)));
    }

    [Fact]
    public void Sources_past_the_limit_are_refused()
    {
        var detector = new EdgeDetector(Timeout);
        var sources = Enumerable.Range(0, 1000).Select(number => Frame($"{number}", 0));

        var taken = sources.Count(frame => detector.Take(frame, TimeSpan.Zero).WhyIgnored is null);

        Assert.Equal(EdgeDetector.MaxSources, taken);
        Assert.Empty(detector.ListLeaders(Timeout + FrameTime));
    }

    [Fact]
    public void Sources_that_hold_their_levels_never_fire_however_they_come_go_and_change_priority() =>
        Seeded.Check(Cases, random =>
        {
            var universe = new Universe();
            var looks = Enumerable.Range(0, 4).Select(_ => random.Draw(Gen.Byte.Array[8])).ToList();
            for (var step = 0; step < 100; step++)
            {
                var source = random.UpTo(looks.Count - 1);
                var frame = Frame($"{source}", looks[source][..random.UpTo(8)]) with
                {
                    Priority = random.OneIn(5) ? random.UpTo(2) : 1,
                    IsLast = random.OneIn(10),
                };
                universe.Wait(random.OneIn(10) ? Timeout : TimeSpan.Zero);

                Assert.Empty(universe.Take(frame));
            }
        });

    [Fact]
    public void Each_press_fires_once_among_a_tracking_backup_stragglers_previews_and_a_lesser_desk() =>
        Seeded.Check(Cases, random =>
        {
            var universe = new Universe();
            var sequence = (byte)random.UpTo(byte.MaxValue);
            var sent = new List<DmxPacket.Frame>();
            var isUp = random.OneIn(2);
            for (var step = 0; step < 100; step++)
            {
                var moves = step > 0 && random.OneIn(3);
                isUp ^= moves;
                sequence++;
                var level = (byte)(isUp ? 128 + random.UpTo(127) : random.UpTo(114));
                var frame = Frame("main", level) with { Priority = 100, Sequence = sequence };
                sent.Add(frame);
                var noise = (byte)random.UpTo(byte.MaxValue);
                DmxPacket.Frame[] disturbances =
                [
                    random.Pick([.. sent.TakeLast(20)]),
                    Frame("main", noise) with
                    {
                        Priority = 100,
                        IsPreview = true,
                    },
                    Frame("visualizer", noise) with
                    {
                        Priority = 200,
                        IsPreview = true,
                    },
                    Frame("lesser", noise) with
                    {
                        Priority = 99,
                    },
                ];
                DmxPacket.Frame[] frames = [frame, .. random.PickSome(disturbances), frame with { Source = "backup" }];

                var edges = frames.SelectMany(universe.Take).ToList();

                Edge[] expected = moves ? [new Edge(1, isUp)] : [];
                Assert.Equal(expected, edges);
            }
        });

    private static DmxPacket.Frame Frame(string source, params byte[] levels) => new(source, Universe: 1, levels);

    /// <summary>A detector, and a clock that each frame moves on.</summary>
    private sealed class Universe
    {
        private readonly EdgeDetector _detector = new(Timeout);
        private TimeSpan _now;

        public void Wait(TimeSpan time) => _now += time;

        public IReadOnlyList<Edge> Take(DmxPacket.Frame frame)
        {
            Wait(FrameTime);
            return _detector.Take(frame, _now).Edges;
        }
    }
}

using System.Globalization;
using System.Net;
using CsCheck;
using FleetControl.Contracts;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;
using Microsoft.Data.Sqlite;

namespace FleetControl.Tests.EndToEnd;

/// <summary>
/// A seeded script of changes and jobs on the real server process, once under faults and once without. The eight promises
/// are checked against what the simulated devices received. FLEET_FAULT_SEED and FLEET_FAULT_ROUNDS choose another or a longer one.
/// </summary>
public sealed class FaultTests
{
    private static readonly string[] Faulty = ["chain-1", "chain-2", "plain", "laser", "board"];
    private static readonly string[] OnCircuit = ["chain-1", "chain-2", "plain", "laser"];
    private static readonly TimeSpan CircuitPeriod = TimeSpan.FromMilliseconds(300);

    private enum Trouble
    {
        KillAfterAcknowledgement,
        Unplug,
        PowerCut,
        LockedStorage,
        HalfOpen,
        Kill,
        Flap,
        FullStorage,
        LateReply,
        Garbage,
    }

    [NeedsFact("prlimit")]
    public async Task Under_faults_the_promises_hold_and_the_room_ends_as_it_does_without()
    {
        var (seed, rounds) = (Setting("FLEET_FAULT_SEED", 1), Setting("FLEET_FAULT_ROUNDS", 10));

        var ends = await Task.WhenAll(
            PlayAsync(seed, rounds, hasFaults: true),
            PlayAsync(seed, rounds, hasFaults: false)
        );

        Assert.Equal(ends[1], ends[0]);
    }

    private static int Setting(string name, int byDefault) =>
        Environment.GetEnvironmentVariable(name) is { } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : byDefault;

    private static async Task<string[]> PlayAsync(int seed, int rounds, bool hasFaults)
    {
        await using var rig = Venue();
        await rig.StartProcessAsync();
        var (script, chance, acknowledged) = (
            new PCG(1, (ulong)seed),
            new PCG(2, (ulong)seed),
            new Dictionary<(string, string), string>()
        );
        await ChangeAsync(rig, "start", "POST", "scenes/show/recall", null);
        Assert.Equal(RunState.Done, (await rig.SetAsync(string.Join(',', Faulty), "contrast=30")).State);
        var troubles = Enum.GetValues<Trouble>();
        for (var round = 1; round <= rounds; round++)
        {
            // Every kind comes once in ten rounds. Values only rise, so an older one arriving after a newer would show.
            chance.Draw(Gen.Shuffle(round % troubles.Length == 1 ? troubles : []));
            var (trouble, victim) = (
                hasFaults ? troubles[round % troubles.Length] : (Trouble?)null,
                chance.Pick(Faulty)
            );
            await BreakAsync(rig, trouble, victim);
            await ChangeAsync(
                rig,
                $"scene-{round}",
                "POST",
                script.Pick(["scenes/show/recall", "scenes/blackout/recall", "jobs/pattern/run"]),
                null
            );
            await ChangeAsync(rig, $"action-{round}", "POST", "devices/actor/actions/auto-setup", null);
            foreach (var id in script.Some(Faulty).Append("dark").Append("shut"))
            {
                var (name, value) = id switch
                {
                    "board" => ("red-level", 156 + round),
                    "laser" => ("lens-shift-h", round),
                    _ => ("position-h", round),
                };
                await ChangeAsync(
                    rig,
                    $"set-{round}-{id}",
                    "PATCH",
                    $"devices/{id}/desired",
                    $$"""{"{{name}}": {{value}}}"""
                );
                acknowledged[(id, name)] = $"{value}";
            }

            await RestartAsync(rig, trouble == Trouble.KillAfterAcknowledgement);

            // Promise 5: whatever else is broken, and beside a device whose reply never comes.
            Assert.Equal(RunState.Done, (await rig.SetAsync("sound", $"input={31 + (round % 2)}")).State);
            await MendAsync(rig, trouble, victim);
        }

        await Eventually.True(async () => (await rig.GetAsync<JobDto>("jobs/pattern")).Run is null);
        await Task.WhenAll(Faulty.Select(rig.UntilAppliedAsync));
        await CheckPromisesAsync(rig, acknowledged, rounds);
        return
        [
            .. Faulty.SelectMany(
                id => Models.Profile(rig[id].Model).Settings.Where(setting => setting.Read is not null),
                (id, setting) => $"{id} {setting.Name} {rig[id].Get(setting.Name)}"
            ),
        ];
    }

    private static TestVenue Venue()
    {
        var rig = new TestVenue("gap: 0, timeout: 1s, deaf: 0, warm-up: 2s, cool-down: 2s")
            .AddChain(Models.D4000, false, ("chain-1", "01"), ("chain-2", "02"))
            .Add("plain", Models.F300, "power=off")
            .Add("laser", Models.Rq35k, "power=off", password: "secret")
            .Add("board", Models.DigitalView)
            .Add("actor", Models.F300)
            .Add("dark", Models.D4000, "power=off")
            .Add("shut", Models.F300, "power=on shutter=closed")
            .Add("sound", Models.PjLink)
            .Add("stuck", Models.Octo);
        rig["stuck"].Break(Fault.Silent);
        var rows = File.ReadAllLines(rig.Folder["devices.csv"])
            .Select(row => row.Split(',').Concat(["", "", ""]).Take(8).ToArray());
        rig.Folder.With(
            "devices.csv",
            string.Join(
                '\n',
                rows.Select(cells =>
                    string.Join(
                        ',',
                        cells.Select((cell, column) => column == 5 && OnCircuit.Contains(cells[0]) ? "truss" : cell)
                    )
                )
            )
        );
        rig.Folder.With(
                $"profiles/{Models.Octo}.yaml",
                $"model: {Models.Octo}\nextends: {Models.Octo}\ntiming: {{ timeout: 1h }}"
            )
            .With($"profiles/{Models.PjLink}.yaml", $"model: {Models.PjLink}\nextends: {Models.PjLink}")
            .With(
                "venue.yaml",
                $"poll: 200ms\ncircuits: {{ truss: {{ batch: 1, every: {CircuitPeriod.TotalMilliseconds}ms }} }}"
            )
            .With(
                "jobs.yaml",
                "pattern: { select: chain-*, batch: 1, restore: true, steps: [ { set: { test-pattern: white } }, { wait: 300ms } ] }"
            )
            .With(
                "scenes.yaml",
                $$"""
                show: { targets: [ { select: [{{string.Join(',', Faulty)}}], set: { power: on, shutter: open } } ] }
                blackout: { targets: [ { select: [chain-*, laser, board], set: { shutter: closed } } ] }
                """
            );
        return rig;
    }

    /// <summary>Sends it under one key until it is acknowledged, as a show controller would.</summary>
    private static Task ChangeAsync(TestVenue rig, string key, string method, string path, string? body) =>
        Eventually.True(async () =>
        {
            var answer = await rig.Http.SendAsync(
                new HttpRequestMessage(new HttpMethod(method), $"api/v1/{path}")
                {
                    Content = new StringContent(body ?? ""),
                    Headers = { { "Idempotency-Key", key } },
                }
            );
            Assert.Contains((int)answer.StatusCode, (int[])[200, 202, 409, 503]);
            return answer.StatusCode != HttpStatusCode.ServiceUnavailable;
        });

    private static async Task RestartAsync(TestVenue rig, bool isWanted)
    {
        if (isWanted)
        {
            await rig.StopAsync();
            await rig.StartProcessAsync();
        }
    }

    private static async Task BreakAsync(TestVenue rig, Trouble? trouble, string victim)
    {
        await RestartAsync(rig, trouble == Trouble.Kill);
        switch (trouble)
        {
            case Trouble.Unplug or Trouble.PowerCut:
                await rig.Simulation.BreakAsync(victim, trouble == Trouble.Unplug ? Fault.Unplug : Fault.PowerCut);
                await rig.UntilAsync(victim, device => !device.Online);

                // Promise 3: unreachable is not off.
                Assert.Empty((await rig.DeviceAsync(victim)).Observed);
                rig[victim].Set("contrast", "29");
                break;
            case Trouble.HalfOpen or Trouble.LateReply or Trouble.Garbage:
                await rig.Simulation.BreakAsync(
                    victim,
                    Enum.Parse<Fault>($"{trouble}"),
                    trouble == Trouble.LateReply ? TimeSpan.FromMilliseconds(1300) : null
                );
                break;
            case Trouble.LockedStorage:
                await using (
                    var connection = new SqliteConnection($"Data Source={rig.Folder["data/fleet.db"]};Pooling=False")
                )
                {
                    await connection.OpenAsync();
                    await using var holding = await connection.BeginTransactionAsync();
                    await WhileStorageFailsAsync(rig);
                }

                break;
            case Trouble.FullStorage:
                await Programs.RunAsync("prlimit", ["--pid", $"{rig.Process.Id}", "--fsize=1:"]);
                await WhileStorageFailsAsync(rig);
                await Programs.RunAsync("prlimit", ["--pid", $"{rig.Process.Id}", "--fsize=unlimited:"]);
                break;
        }
    }

    /// <summary>A change is refused clearly, and devices are still watched.</summary>
    private static async Task WhileStorageFailsAsync(TestVenue rig)
    {
        var refused = await rig.CliAsync("set sound shutter=closed");
        Assert.Equal((1, true), (refused.ExitCode, refused.Error.Contains("disk", StringComparison.Ordinal)));
        var hours = int.Parse(rig["sound"].Get("lamp-hours"), CultureInfo.InvariantCulture) + 1;
        rig["sound"].Set("signal", hours % 2 == 0 ? "present" : "absent");
        rig["sound"].Set("lamp-hours", $"{hours}");
        await rig.UntilAsync("sound", device =>
            device.Observed.GetValueOrDefault("signal").Text == rig["sound"].Get("signal")
        );
    }

    private static async Task MendAsync(TestVenue rig, Trouble? trouble, string victim)
    {
        for (var flap = 0; trouble == Trouble.Flap && flap < 4; flap++)
        {
            await rig.Simulation.BreakAsync(victim, Fault.Unplug);
            await rig.PollsAsync("sound");
            await rig.Simulation.MendAsync(victim);
        }

        await rig.Simulation.MendAsync(
            victim,
            trouble switch
            {
                Trouble.PowerCut => Fault.PowerCut,
                Trouble.Garbage => Fault.Garbage,
                _ => Fault.Unplug,
            }
        );

        // Promise 2: no later change names the contrast, so only a replay can put it back.
        await rig.UntilAsync(victim, device => device.Online && rig[victim].Get("contrast") == "30");
    }

    private static async Task CheckPromisesAsync(
        TestVenue rig,
        Dictionary<(string Id, string Name), string> acknowledged,
        int rounds
    )
    {
        // 1 and 3: what was acknowledged is desired, and what is called applied is so.
        var devices = (await rig.GetAsync<List<DeviceDto>>("devices")).ToDictionary(device => device.Id);
        Assert.All(acknowledged, change =>
            Assert.Equal(change.Value, devices[change.Key.Id].Desired[change.Key.Name].Text)
        );
        Assert.All(Faulty, id =>
            Assert.All(devices[id].Desired, wish =>
                Assert.Equal((id, wish.Key, wish.Value.Text), (id, wish.Key, rig[id].Get(wish.Key)))
            )
        );
        Assert.Equal("open", rig["sound"].Get("shutter"));

        // 2: no more writes.
        var log = rig
            .Simulation.Lines.SelectMany(line => line.Devices)
            .ToDictionary(
                device => device.Id,
                device => device.Received.Where(command => command is { IsWrite: true, Ignored: false }).ToList()
            );
        var since = DateTimeOffset.UtcNow;
        await Task.WhenAll(Faulty.Select(rig.PollsAsync));
        Assert.DoesNotContain(Faulty.SelectMany(id => rig[id].Received), command =>
            command.IsWrite && command.At > since
        );

        // 4: never an older value after a newer.
        var rising = Faulty
            .Select(id =>
                log[id]
                    .Select(command => command.Text)
                    .Where(text => text[..3] is "VTH" or "VHP" or "VXX" or "B4 ")
                    .ToList()
            )
            .ToList();
        Assert.All(rising, values => Assert.Equal(values.Order(StringComparer.Ordinal), values));
        Assert.NotEmpty(rising.SelectMany(values => values));

        // 6 and 7.
        Assert.InRange(log["actor"].Count, 1, rounds);
        Assert.Empty(log["dark"].Concat(log["shut"]));

        // 8.
        var strikes = OnCircuit
            .SelectMany(id => log[id])
            .Where(command => command.Text == "PON")
            .Select(command => command.At)
            .Order()
            .ToList();
        Assert.True(strikes.Count >= 2);
        Assert.All(strikes.Zip(strikes.Skip(1)), pair => Assert.True(pair.Second - pair.First >= CircuitPeriod));
    }
}

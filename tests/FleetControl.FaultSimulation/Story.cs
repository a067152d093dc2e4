using System.Security.Cryptography;
using System.Text;
using FleetControl.FaultSimulation.Runtime;

namespace FleetControl.FaultSimulation;

/// <summary>What happened in one seed, how often each thing was tried, and the first promise that was broken.</summary>
internal sealed class Story(EventLoop loop)
{
    private readonly List<string> _lines = [];

    public Dictionary<Tally, int> Counts { get; } = [];

    public string? Failure { get; private set; }

    /// <summary>Two plays with the same digest had the same events, at the same moments and the same steps.</summary>
    public string Digest => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{this}{loop.Steps}")));

    public void Count(Tally tally) => Counts[tally] = Counts.GetValueOrDefault(tally) + 1;

    public void Tell(string line) =>
        _lines.Add(FormattableString.Invariant($"{loop.Now.TotalSeconds, 8:F3} s  step {loop.Steps, -6} {line}"));

    public void Tell(Tally tally, string line)
    {
        Count(tally);
        Tell(line);
    }

    /// <summary>Counts a check as made. The complaint is only put into words if it fails.</summary>
    public void Check(Tally promise, bool holds, Func<string> complaint)
    {
        Count(promise);
        if (!holds)
        {
            Fail($"{promise}: {complaint()}");
        }
    }

    public void Fail(string failure)
    {
        Tell($"BROKEN {failure}");
        Failure ??= failure;
    }

    public override string ToString() => string.Join('\n', _lines);
}

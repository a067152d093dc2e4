using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.ShowControl.Osc;

/// <summary>What a button should show. People's buttons are set up with these numbers.</summary>
internal enum Lamp
{
    Off = 0,
    Good = 1,
    Working = 2,
    Bad = 3,
    Unknown = 4,
}

/// <summary>How a cue or a scene stands: a number for a button, a word for a script, and a line for a person.</summary>
internal sealed record OscAnswer(Lamp Lamp, string Word, string Detail = "")
{
    public const string Prefix = "/fleet/answer/";

    /// <summary>Keeps an answer within one Ethernet frame.</summary>
    private const int MaxDetailLength = 200;

    public string Detail { get; } = Detail[..Math.Min(Detail.Length, MaxDetailLength)];

    public static OscAnswer Refused(string why) => new(Lamp.Bad, "refused", why);

    public static OscAnswer Of(Run run)
    {
        var lamp = run.State switch
        {
            RunState.Running => Lamp.Working,
            RunState.Done => Lamp.Good,
            RunState.Partial => Lamp.Bad,
            _ => Lamp.Off,
        };
        return new OscAnswer(lamp, Wording.Word(run.State), lamp == Lamp.Bad ? DescribeShortfall(run) : "");
    }

    private static string DescribeShortfall(Run run)
    {
        var shortOnes = run.Devices.Where(device =>
            device.State is not (OutcomeState.Applied or OutcomeState.Superseded)
        );
        return Wording.AllOf(shortOnes.Select(device => $"{device.Id} ({Wording.Word(device.State)})"));
    }
}

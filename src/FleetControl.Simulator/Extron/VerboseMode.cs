namespace FleetControl.Simulator.Extron;

/// <summary>How much the serial port, or one connection, is told.</summary>
internal sealed class VerboseMode(int number)
{
    public const int TelnetDefault = 0;
    public const int SerialDefault = 1;

    private const int LowestWithTags = 2;

    public int Number { get; set; } = number;

    public bool TagsAnswers => Number >= LowestWithTags;
}

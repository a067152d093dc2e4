namespace FleetControl.Simulator.Christie;

/// <summary>What comes of one message: the data of each reply frame, or an error.</summary>
internal sealed record ChristieResult(ImmutableArray<string> Replies, int ErrorNumber = 0, string ErrorText = "")
{
    public static ChristieResult Done { get; } = new([]);

    public static ChristieResult InvalidParameter { get; } = new([], 3, "Invalid Parameter");

    public static ChristieResult TooManyParameters { get; } = new([], 4, "Too Many Parameters");

    public static ChristieResult TooFewParameters { get; } = new([], 5, "Too Few Parameters");

    public static ChristieResult ChecksumError { get; } = new([], 8, "Checksum Error");

    /// <summary>In no manual. Two controllers for real units expect this of an empty group.</summary>
    public static ChristieResult NoStatusItems { get; } = new([], 9, "No status items");

    public static ChristieResult ControlNotFound { get; } = new([], 101, "Control Not Found");

    public static ChristieResult GroupNotFound { get; } = new([], 102, "Cannot find status group");

    public static ChristieResult InvalidValue { get; } = new([], 104, "Invalid Value");

    public static ChristieResult DisabledControl { get; } = new([], 105, "Disabled Control");

    public static ChristieResult CommunicationsFailure { get; } = new([], 111, "Communications Failure");

    public bool IsError => ErrorNumber != 0;

    public static ChristieResult Reply(params IEnumerable<string> replies) => new([.. replies]);
}

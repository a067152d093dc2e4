namespace FleetControl.Host;

/// <summary>The codes with which fleetctl exits.</summary>
internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>The command was valid, but not all of it succeeded.</summary>
    public const int Failure = 1;

    /// <summary>The command line, the venue's files or the data folder must be put right first.</summary>
    public const int BadInput = 2;
}

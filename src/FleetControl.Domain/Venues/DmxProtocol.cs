namespace FleetControl.Domain.Venues;

/// <summary>One way to carry DMX over a network, with the numbers that its standard gives.</summary>
/// <param name="Word">As venue.yaml has it.</param>
/// <param name="SourceTimeout">A source that is silent for longer is lost.</param>
internal sealed record DmxProtocol(
    string Word,
    string Title,
    int Port,
    int MinUniverse,
    int MaxUniverse,
    TimeSpan SourceTimeout
)
{
    public static DmxProtocol Sacn { get; } =
        new("sacn", "sACN", Port: 5568, MinUniverse: 1, MaxUniverse: 63_999, TimeSpan.FromSeconds(2.5));

    /// <summary>A source whose levels stand still may repeat them only every four seconds.</summary>
    public static DmxProtocol ArtNet { get; } =
        new("artnet", "Art-Net", Port: 6454, MinUniverse: 0, MaxUniverse: 32_767, TimeSpan.FromSeconds(10));

    public static ImmutableArray<DmxProtocol> All { get; } = [Sacn, ArtNet];

    /// <summary>Takes the names as desks spell them, such as Art-Net and E1.31.</summary>
    public static DmxProtocol? Find(string text) =>
        string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant() switch
        {
            "sacn" or "e131" => Sacn,
            "artnet" => ArtNet,
            _ => null,
        };
}

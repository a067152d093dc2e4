namespace FleetControl.Protocols;

/// <summary>Something wrong with one key of a profile. The message also says how to correct it.</summary>
/// <param name="Path">The keys that lead to it, such as settings, power, reply; and last perhaps a list's item.</param>
internal sealed record KeyFault(ImmutableArray<string> Path, string Message);

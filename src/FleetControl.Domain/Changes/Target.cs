using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Changes;

/// <summary>A setting and its value as someone typed them. No value clears the setting.</summary>
internal sealed record Assignment(SourceText Name, SourceText? Value);

/// <summary>Settings to give to some devices, at once or after a delay.</summary>
internal sealed record Target(Selection Selection, ImmutableArray<Assignment> Assignments, TimeSpan Delay = default);

using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols.Probing;

namespace FleetControl.Protocols;

/// <summary>
/// A family of devices that frame their commands alike. Models are data; this is the code behind them. All that the
/// rest of the program knows about a family, it learns here.
/// </summary>
internal interface IProtocol
{
    /// <summary>What a profile says after <c>protocol:</c>.</summary>
    string Name { get; }

    /// <summary>The keys of its own that the family reads from a profile's top level.</summary>
    ImmutableArray<string> ModelOptions { get; }

    /// <summary>The keys of its own that the family reads from a setting or a reading.</summary>
    ImmutableArray<string> ParameterOptions { get; }

    /// <summary>The keys of its own that the family reads from an action.</summary>
    ImmutableArray<string> ActionOptions => [];

    /// <summary>Those of its keys that take a list or a block, as well as a single value.</summary>
    ImmutableArray<string> ListOptions => [];

    /// <summary>Blanks and line ends at the edges of a quoted text in a profile are part of it.</summary>
    bool KeepsBlanks => false;

    /// <summary>What may follow the <c>?</c> of a network link.</summary>
    ImmutableArray<string> LinkOptions => [];

    /// <summary>Its devices can be reached through a serial port.</summary>
    bool SupportsSerial => true;

    /// <summary>That of a serial port whose link names none.</summary>
    SerialParity Parity => SerialParity.None;

    /// <summary>How to recognize a device that speaks first on the network. Null if none does.</summary>
    IGreetingProbe? GreetingProbe => null;

    /// <summary>How to recognize a device that is silent on its own network port. Null if none is.</summary>
    IPortProbe? PortProbe => null;

    /// <summary>How to recognize a device that is silent on a serial line. Null if none is.</summary>
    IQueryProbe? QueryProbe => null;

    /// <summary>
    /// The network schemes that a model can be reached by, the usual one first, each with its default port if any.
    /// </summary>
    ImmutableArray<(string Scheme, int? Port)> SchemesOf(Profile profile) => [(LinkSchemes.Tcp, null)];

    /// <summary>The addresses a device can have on a daisy chain; empty if it must have a line to itself.</summary>
    ImmutableArray<string> AddressesOf(Profile profile) => [];

    /// <summary>One frame can reach a whole daisy chain. Its session is an <see cref="IChainSession"/>.</summary>
    bool HasBroadcast(Profile profile) => false;

    /// <summary>One message for each thing in a profile that the family could not send.</summary>
    IEnumerable<string> FindFaults(Profile profile);

    /// <summary>The faults that belong to one key of a profile, and are reported on its line.</summary>
    IEnumerable<KeyFault> FindKeyFaults(Profile profile) => [];

    /// <summary>The silence the line needs after each reply.</summary>
    TimeSpan GapOf(DeviceSpec device) => device.Profile.Timing.Gap;

    /// <summary>What is wrong with a device's login, if anything. Never quotes the password.</summary>
    string? FindLoginFault(DeviceSpec device) => null;

    /// <summary>Creates the session of one line. It outlives any one connection.</summary>
    Session CreateSession(ILinkChannel channel, DeviceSpec firstDevice);
}

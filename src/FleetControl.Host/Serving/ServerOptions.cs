using FleetControl.Actors.Clustering;
using FleetControl.Storage.Postgres;
using FleetControl.Web.ConsoleUi;

namespace FleetControl.Host.Serving;

/// <summary>What a <see cref="Server"/> is started with.</summary>
/// <param name="Urls">Where to listen. Several are joined by semicolons.</param>
internal sealed record ServerOptions(string VenueFolder, string DataFolder, string Urls)
{
    /// <summary>Null for SQLite in the data folder.</summary>
    public PostgresAddress? Postgres { get; init; }

    /// <summary>Null for a single server.</summary>
    public NodeOptions? Node { get; init; }

    /// <summary>Ends the name of each file that is this server's alone, as nodes may share a data folder.</summary>
    public string FileSuffix => Node is null ? "" : $"-{Node.Name}";

    /// <summary>The database is a copy that 'fleetctl backup' has not marked.</summary>
    public bool IsFromBackup { get; init; }

    public bool LogsToConsole { get; init; }

    /// <summary>Called with what the start is waiting for, while there is no log yet.</summary>
    public Action<string> OnWaiting { get; init; } = _ => { };

    /// <summary>Ask for tokens even on loopback, as behind a proxy.</summary>
    public bool RequiresTokens { get; init; }

    /// <summary>The venue may still lack its devices, which someone is about to add in the console.</summary>
    public bool MayBeUnfinished { get; init; }

    /// <summary>It is a rehearsal in the process of the real venue's server.</summary>
    public bool IsBesideRealVenue { get; init; }

    /// <summary>Only the demo and such a rehearsal have a way to break devices.</summary>
    public IFaultInjector? FaultInjector { get; init; }

    /// <summary>The calendar's clock, which schedules follow. Links keep real time.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;
}

using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Storage;
using FleetControl.Venues;
using FleetControl.Venues.Copies;

namespace FleetControl.Host.Serving;

/// <summary>What the venue's files hold when a server starts.</summary>
/// <param name="Stamp">From before the files were read, so that an edit during the start is not missed.</param>
/// <param name="Venue">Null if there are problems.</param>
internal sealed record VenueAtStart(string Stamp, Venue? Venue, ImmutableArray<Problem> Problems)
{
    /// <exception cref="InputException">The files are bad, and there can be no last good venue.</exception>
    public static VenueAtStart Read(ServerOptions options)
    {
        var stamp = VenueFiles.GetChangeStamp(options.VenueFolder);
        var problems = new Problems();
        var venue = VenueReader.Read(options.VenueFolder, problems, options.MayBeUnfinished);
        if (venue is null && !MayHaveLastGoodVenue(options))
        {
            throw new InputException(problems.All);
        }

        return new VenueAtStart(stamp, venue, problems.All);
    }

    /// <summary>Runs beside the rest of the start, which does not need it.</summary>
    public Task<VenueCopy?> CopyAsync(string folder) =>
        Task.Run(() => Venue is null ? null : VenueCopier.Copy(folder, Venue.Name, Stamp));

    /// <summary>Looks without opening the database, which would create it.</summary>
    private static bool MayHaveLastGoodVenue(ServerOptions options)
    {
        var hasSqliteFile = File.Exists(Path.Combine(options.DataFolder, SqliteDatabase.FileName));
        return Directory.Exists(options.VenueFolder) && (hasSqliteFile || options.Postgres is not null);
    }
}

using FleetControl.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace FleetControl.Tests.Storage;

/// <summary>History is lost while storage fails, and written again afterwards.</summary>
public sealed class WriteBehindTests
{
    [Theory]
    [InlineData(typeof(TimeoutException))]
    [InlineData(typeof(OperationCanceledException))]
    [InlineData(typeof(InvalidOperationException))]
    public async Task Writing_goes_on_after_a_failure_of_any_kind(Type failure)
    {
        using var folder = new VenueFolder();
        using var database = new FailingDatabase(SqliteDatabase.Open(folder["data"]));
        await database.ExecuteAsync([new Statement("CREATE TABLE notes (text TEXT)")]);
        await using var writer = new WriteBehind(database, NullLogger<WriteBehind>.Instance);

        database.Availability = Task.FromException((Exception)Activator.CreateInstance(failure)!);
        await writer.AddAsync(new Statement("INSERT INTO notes VALUES ('lost')")).WaitAsync(Eventually.Timeout);
        database.Availability = Task.CompletedTask;
        await writer.AddAsync(new Statement("INSERT INTO notes VALUES ('kept')")).WaitAsync(Eventually.Timeout);

        var notes = await database.QueryAsync(new Statement("SELECT text FROM notes"), row => row.GetString(0));
        Assert.Equal(["kept"], notes);
    }
}

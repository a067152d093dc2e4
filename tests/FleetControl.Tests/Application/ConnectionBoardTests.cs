using FleetControl.Application.Connections;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Application;

public sealed class ConnectionBoardTests
{
    [Fact]
    public void A_flood_is_explained_once_and_a_varied_one_a_bounded_number_of_times()
    {
        var log = new CountingLogger();
        var clock = new FakeTimeProvider();
        var board = new ConnectionBoard(clock, log);

        for (var packet = 0; packet < 1000; packet++)
        {
            board.NoteIgnored("OSC", "it is not OSC");
        }

        Assert.Equal(1, log.Count);
        for (var packet = 0; packet < 1000; packet++)
        {
            board.NoteIgnored("OSC", $"there is no scene {packet}");
        }

        Assert.Equal(50, log.Count);
        Assert.Equal("there is no scene 999", board["OSC"].LastIgnored?.Text);
        clock.Advance(TimeSpan.FromHours(1));
        board.NoteIgnored("OSC", "it is not OSC");
        Assert.Equal(51, log.Count);
    }

    private sealed class CountingLogger : ILogger<ConnectionBoard>
    {
        public int Count { get; private set; }

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => Count++;
    }
}

using System.Text.Json.Nodes;
using FleetControl.Application.Calendars;
using FleetControl.Web.ConsoleUi.Forms;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Connections;

/// <summary>The calendars that the venue follows, and what each gives.</summary>
public partial class CalendarsForm
{
    private const string UrlKey = "url";
    private const string FileKey = "file";
    private const string ClosedKey = "closed";
    private const string Never = "never";
    private const string OnAll = "all";
    private const string OnWords = "words";

    private static readonly (string, string)[] Sources = [(UrlKey, "A web address"), (FileKey, "A file on the server")];

    private static readonly (string, string)[] Closings =
    [
        (Never, "Never"),
        (OnAll, "On every all-day event"),
        (OnWords, "On some all-day events"),
    ];

    private List<CalendarRow> _rows = [];
    private bool _isReading;

    private protected override string Key => "calendars";

    [Inject]
    private CalendarFollower Follower { get; set; } = null!;

    private protected override void Fill(JsonNode? body) =>
        _rows = [
            .. (body as JsonObject ?? []).Select(pair => new CalendarRow(pair.Key, pair.Value as JsonObject ?? [])
            {
                SavedName = pair.Key,
            }),
        ];

    private protected override string? FindOwnProblem()
    {
        if (_rows.DistinctBy(row => row.Name.Trim(), StringComparer.OrdinalIgnoreCase).Count() < _rows.Count)
        {
            return "Give each calendar a name of its own.";
        }

        var lacking = _rows.Find(row => !row.Entry.Has(row.SourceKey));
        return lacking is null ? null : $"Give the address or the file of the calendar {lacking.Name}.";
    }

    private protected override JsonNode? CreateBody() =>
        _rows.Count == 0
            ? null
            : new JsonObject(_rows.Select(row => KeyValuePair.Create(row.Name.Trim(), (JsonNode?)row.CreateBody())));

    private void Add() => _rows.Add(new CalendarRow($"calendar-{_rows.Count + 1}", []));

    private async Task ReadNowAsync()
    {
        _isReading = true;
        await Session.ExecuteAsync(_ => Follower.ReadNowAsync(), RequiredRole);
        _isReading = false;
    }

    private sealed class CalendarRow(string name, JsonObject entry)
    {
        public string Name { get; set; } = name;

        /// <summary>Null for one that was just added.</summary>
        public string? SavedName { get; init; }

        public JsonObject Entry { get; } = entry;

        public string SourceKey { get; set; } = entry.Has(FileKey) ? FileKey : UrlKey;

        public string Closing { get; private set; } = ReadClosing(entry);

        public void ChooseClosing(string choice)
        {
            Closing = choice;
            Entry.SetFlag(ClosedKey, choice == OnAll);
        }

        public JsonObject CreateBody()
        {
            var body = Entry.DeepClone().AsObject();
            body.Set(SourceKey == UrlKey ? FileKey : UrlKey, null);
            return body;
        }

        private static string ReadClosing(JsonObject entry)
        {
            if (entry.GetFlag(ClosedKey))
            {
                return OnAll;
            }

            var isOff = entry.GetText(ClosedKey).ToLowerInvariant() is "false" or "no" or "off" or "0";
            return isOff || entry.GetTexts(ClosedKey) is [] ? Never : OnWords;
        }
    }
}

using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FleetControl.Application.Backups;
using FleetControl.Application.Connections;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Application.Calendars;

/// <summary>Keeps each calendar's last good copy, in memory and, if the disk allows, as a file.</summary>
internal sealed class CalendarCopyStore(string folder, ConnectionBoard board)
{
    private const int FileNameLength = 16;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerOptions.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly ConcurrentDictionary<string, CalendarCopy?> _copies = new(StringComparer.OrdinalIgnoreCase);

    public CalendarCopy? Find(string name) => _copies.GetOrAdd(name, Load);

    public void Keep(string name, CalendarCopy copy)
    {
        var hasSameEvents = Find(name)?.Events == copy.Events;
        _copies[name] = copy;
        if (hasSameEvents && File.Exists(PathOf(name)))
        {
            return;
        }

        TryOnDisk(name, "Its copy cannot be saved for the next start", () =>
        {
            Disk.CreatePrivateFolder(folder);
            TextFile.Replace(PathOf(name), JsonSerializer.SerializeToUtf8Bytes(copy, Options));
        });
    }

    public void Remove(string name)
    {
        _copies.TryRemove(name, out _);
        if (File.Exists(PathOf(name)))
        {
            TryOnDisk(name, "Its copy cannot be removed", () => File.Delete(PathOf(name)));
        }
    }

    private CalendarCopy? Load(string name)
    {
        CalendarCopy? copy = null;
        if (File.Exists(PathOf(name)))
        {
            TryOnDisk(name, "Its saved copy cannot be used", () =>
                copy = JsonSerializer.Deserialize<CalendarCopy>(File.ReadAllBytes(PathOf(name)), Options)
            );
        }

        return copy;
    }

    private void TryOnDisk(string name, string otherwise, Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
        {
            board.NoteIgnored(CalendarSource.LabelOf(name), $"{otherwise}: {failure.Message}");
        }
    }

    /// <summary>A calendar's name may be one that a file cannot have.</summary>
    private string PathOf(string name)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(name.ToLowerInvariant()));
        return Path.Combine(folder, $"{Convert.ToHexStringLower(hash)[..FileNameLength]}.json");
    }
}

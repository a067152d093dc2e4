using FleetControl.Actors;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Application;

/// <summary>"Keep this" and "put it back", for settings that have drifted.</summary>
internal sealed class DriftOperations(FleetQueries queries, FleetView view, FleetGateway gateway)
{
    /// <param name="settings">None means all that have drifted.</param>
    public Task<Run> KeepAsync(Selection selection, IReadOnlyCollection<string> settings, Caller by)
    {
        CheckNames(selection, settings);
        var devices = queries.Devices(selection).Select(device => (device, view[device.Id]));
        var parts = DriftResolution.Keep(devices, ToFilter(settings));
        return SubmitAsync("keep", selection, settings, parts, by);
    }

    /// <param name="settings">None means all that have drifted.</param>
    public Task<Run> PutBackAsync(Selection selection, IReadOnlyCollection<string> settings, Caller by)
    {
        CheckNames(selection, settings);
        var parts = DriftResolution.PutBack(StatusesOf(selection), ToFilter(settings));
        return SubmitAsync("put back", selection, settings, parts, by);
    }

    /// <summary>How many devices that are not known to be off would be switched off by putting them back.</summary>
    public int CountPowerOffs(Selection selection, IReadOnlyCollection<string> settings) =>
        queries.PowerOffs(DriftResolution.PutBack(StatusesOf(selection), ToFilter(settings)));

    private static Func<string, bool> ToFilter(IReadOnlyCollection<string> settings)
    {
        var keys = settings.Select(Spelling.KeyOf).ToHashSet();
        return name => keys.Count == 0 || keys.Contains(Spelling.KeyOf(name));
    }

    /// <summary>With its value if all devices get the same, as "put back power on w2" reads like a power-on.</summary>
    private static string DescribeSetting(IGrouping<string, Value?> values) =>
        values.Distinct().ToList() is [{ } only] ? $"{values.Key}={only}" : values.Key;

    /// <summary>A mistyped name must not pass for a setting that has not drifted.</summary>
    private void CheckNames(Selection selection, IReadOnlyCollection<string> settings)
    {
        var profiles = queries.Devices(selection).Select(device => device.Profile).Distinct();
        var known = profiles.SelectMany(profile => profile.Settings).Select(setting => setting.Name).ToHashSet();
        var names = settings.Select(setting => ChangeRequestBuilder.ResolveName(setting, known));
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            var advice = Wording.Suggest(unknown, known, "'fleetctl status' shows what has drifted.");
            throw new InputException($"None of these devices has a setting {Wording.Quote(unknown)}. {advice}");
        }
    }

    private IEnumerable<DeviceStatus> StatusesOf(Selection selection) =>
        queries.Devices(selection).Select(device => view[device.Id]);

    private Task<Run> SubmitAsync(
        string verb,
        Selection selection,
        IReadOnlyCollection<string> settings,
        ImmutableArray<ChangePart> parts,
        Caller by
    )
    {
        if (parts.IsEmpty)
        {
            var what = settings.Count == 0 ? "setting" : Wording.OneOf(settings.Select(Wording.Quote));
            throw new ConflictException(
                $"No {what} has drifted on {selection}, so nothing was changed. 'fleetctl status' shows what has."
            );
        }

        var names = parts
            .SelectMany(part => part.Settings)
            .GroupBy(setting => setting.Key, setting => setting.Value)
            .Select(DescribeSetting)
            .Order(StringComparer.Ordinal);
        return gateway.SubmitAsync(new ChangeRequest($"{verb} {Wording.AllOf(names)} on {selection}", parts), by);
    }
}

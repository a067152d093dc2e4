namespace FleetControl.Domain.Planning;

/// <summary>Compares one wish with what is known, and names the next thing it needs.</summary>
internal readonly struct Assessment(Profile profile, Observed observed)
{
    /// <summary>Writes of one wish before giving up: enough for side effects to be mended, too few to wear a memory.</summary>
    public const int MostWrites = 3;

    public Standing Of(string name, Value wanted)
    {
        if (profile.FindSetting(name) is not { } setting || !setting.Values.Contains(wanted))
        {
            return Rejected($"{profile.Model} cannot set {name} to {wanted}; set another value, or unset it");
        }

        var effort = observed.EffortOn(name);
        var believed = observed.Believed(name);
        return believed switch
        {
            _ when believed == wanted => Matching(setting, wanted, effort),
            { } actual when effort.IsSettled => new Standing(
                new SettingStatus(SettingState.Drifted, $"changed at the device to {actual}")
            ),
            { } power when name == Names.Power && PowerShift.IsUnderWay(power) => Shifting(
                setting,
                wanted,
                power,
                effort
            ),
            _ => Differing(setting, wanted, believed, effort),
        };
    }

    private static Standing Rejected(string reason) => new(new SettingStatus(SettingState.Rejected, reason));

    private Standing Matching(Parameter setting, Value wanted, Effort effort)
    {
        var isAcknowledged = observed.Acknowledged.ContainsKey(setting.Name);
        var setback = observed.Unreadable.GetValueOrDefault(setting.Name);
        if (!isAcknowledged && !observed.Readings[setting.Name].IsAged)
        {
            return new Standing(SettingStatus.Applied);
        }

        // ER401 also means "no such command", so an unconfirmed query that is always refused may well not exist.
        var hasNoQuery =
            setting.Read is null
            || setback?.Kind == Refusal.Unsupported
            || (!setting.Read.IsConfirmed && setback?.Count >= Learning.Patience);
        if (isAcknowledged && hasNoQuery)
        {
            return new Standing(
                new SettingStatus(SettingState.Applied, "acknowledged; the device cannot be asked for it")
            );
        }

        var status =
            setback?.Count > Learning.Patience
                ? SettingStatus.Blocked($"accepted, but the device will not read it back ({setback.Code})")
                : SettingStatus.Pending("reading back");
        return setting.Read is null
            ? new Standing(SettingStatus.Applied)
            : new Standing(status, Verify(setting, wanted, effort));
    }

    private Standing Shifting(Parameter setting, Value wanted, Value power, Effort effort) =>
        new(
            observed.Readings[Names.Power].At >= observed.PowerShift?.Deadline
                ? SettingStatus.Blocked($"still {power}, which takes longer than this model should")
                : SettingStatus.Pending(Reasons.Shifting(power)),
            Verify(setting, wanted, effort)
        );

    private Standing Differing(Parameter setting, Value wanted, Value? believed, Effort effort)
    {
        if (effort.Setback is { Kind: Refusal.BadValue or Refusal.Unsupported } rejection)
        {
            return Rejected(Reasons.Rejection(setting, wanted, rejection));
        }

        var retryAt = effort.Setback?.RetryAt ?? default;
        var status = effort.Setback is { } setback
            ? AfterSetback(setting, setback)
            : SettingStatus.Pending($"setting {setting.Name}");
        if (believed is null && observed.CanRead(setting))
        {
            var unread = observed.Unreadable.GetValueOrDefault(setting.Name);
            if (!effort.WasLookedFor)
            {
                status = effort.Setback is null ? SettingStatus.Pending("reading the device") : status;
                return new Standing(
                    status,
                    new Chore(
                        setting,
                        wanted,
                        ChoreKind.Look,
                        unread is { Kind: null } && unread.RetryAt > retryAt ? unread.RetryAt : retryAt
                    )
                );
            }

            // It was there, and nothing says that it has moved. Polls go on asking; a blind write would only wear the device.
            if (effort.IsSettled && unread is not null)
            {
                return new Standing(
                    SettingStatus.Blocked($"cannot be read back: {Reasons.Refusal(setting.Write!, unread, observed)}")
                );
            }
        }

        return effort.Writes >= MostWrites
            ? Rejected($"set {MostWrites} times, and it does not stay at {wanted}")
            : new Standing(status, new Chore(setting, wanted, ChoreKind.Write, retryAt));
    }

    private SettingStatus AfterSetback(Parameter setting, Setback setback) =>
        setback switch
        {
            { Kind: null, Count: < Learning.Patience } => SettingStatus.Pending("no answer; trying again"),
            { Kind: null } => SettingStatus.Blocked("the device does not answer this command"),
            _ when observed.PowerShift is { } shift && shift.ExcusesRefusalOf(setting.Name, setback.At) =>
                SettingStatus.Pending(Reasons.Shifting(shift.Meanwhile)),
            _ => SettingStatus.Blocked(Reasons.Refusal(setting.Write!, setback, observed)),
        };

    private Chore Verify(Parameter setting, Value wanted, Effort effort)
    {
        var retryAt = observed.Unreadable.GetValueOrDefault(setting.Name)?.RetryAt ?? default;
        return new Chore(setting, wanted, ChoreKind.Verify, retryAt > effort.VerifyAt ? retryAt : effort.VerifyAt);
    }
}

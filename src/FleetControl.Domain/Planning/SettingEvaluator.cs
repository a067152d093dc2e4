using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>Compares one wish with what is known, and names the next thing it needs.</summary>
internal readonly struct SettingEvaluator(Profile profile, ObservedState observed)
{
    /// <summary>Writes of one wish before giving up: enough for side effects to be mended, too few to wear a memory.</summary>
    public const int MostWrites = 3;

    public SettingEvaluation Of(string name, Value wanted)
    {
        if (profile.FindSetting(name) is not { } setting || !setting.Values.Contains(wanted))
        {
            return Rejected($"{profile.Model} cannot set {name} to {wanted}; set another value, or unset it");
        }

        var effort = observed.ProgressOf(name);
        var believed = observed.ValueOf(name);
        return believed switch
        {
            _ when believed == wanted => Matching(setting, wanted, effort),
            { } actual when effort.IsSettled => new SettingEvaluation(
                new SettingStatus(SettingState.Drifted, $"changed at the device to {actual}")
            ),
            { } power when name == Names.Power && PowerTransition.IsUnderWay(power) => Shifting(
                setting,
                wanted,
                power,
                effort
            ),
            _ => Differing(setting, wanted, believed, effort),
        };
    }

    private static SettingEvaluation Rejected(string reason) => new(new SettingStatus(SettingState.Rejected, reason));

    private SettingEvaluation Matching(Parameter setting, Value wanted, SettingProgress effort)
    {
        var isAcknowledged = observed.Acknowledged.ContainsKey(setting.Name);
        var setback = observed.Unreadable.GetValueOrDefault(setting.Name);
        if (!isAcknowledged && !observed.Readings[setting.Name].IsAged)
        {
            return new SettingEvaluation(SettingStatus.Applied);
        }

        // ER401 also means "no such command", so an unconfirmed query that is always refused may well not exist.
        var hasNoQuery =
            setting.Read is null
            || setback?.Kind == RefusalKind.Unsupported
            || (!setting.Read.IsConfirmed && setback?.Count >= ReplyInterpreter.Patience);
        if (isAcknowledged && hasNoQuery)
        {
            return new SettingEvaluation(
                new SettingStatus(SettingState.Applied, "acknowledged; the device cannot be asked for it")
            );
        }

        var status =
            setback?.Count > ReplyInterpreter.Patience
                ? SettingStatus.Blocked($"accepted, but the device will not read it back ({setback.Code})")
                : SettingStatus.Pending("reading back");
        return setting.Read is null
            ? new SettingEvaluation(SettingStatus.Applied)
            : new SettingEvaluation(status, Verify(setting, wanted, effort));
    }

    private SettingEvaluation Shifting(Parameter setting, Value wanted, Value power, SettingProgress effort) =>
        new(
            observed.Readings[Names.Power].At >= observed.PowerTransition?.Deadline
                ? SettingStatus.Blocked($"still {power}, which takes longer than this model should")
                : SettingStatus.Pending(Reasons.Shifting(power)),
            Verify(setting, wanted, effort)
        );

    private SettingEvaluation Differing(Parameter setting, Value wanted, Value? believed, SettingProgress effort)
    {
        if (effort.LastFailure is { Kind: RefusalKind.BadValue or RefusalKind.Unsupported } rejection)
        {
            return Rejected(Reasons.Rejection(setting, wanted, rejection));
        }

        var retryAt = effort.LastFailure?.RetryAt ?? default;
        var status = effort.LastFailure is { } setback
            ? AfterSetback(setting, setback)
            : SettingStatus.Pending($"setting {setting.Name}");
        if (believed is null && observed.CanRead(setting))
        {
            var unread = observed.Unreadable.GetValueOrDefault(setting.Name);
            if (!effort.WasLookedFor)
            {
                status = effort.LastFailure is null ? SettingStatus.Pending("reading the device") : status;
                return new SettingEvaluation(
                    status,
                    new SettingOperation(
                        setting,
                        wanted,
                        SettingOperationKind.Read,
                        unread is { Kind: null } && unread.RetryAt > retryAt ? unread.RetryAt : retryAt
                    )
                );
            }

            // It was there, and nothing says that it has moved. Polls go on asking; a blind write would only wear the device.
            if (effort.IsSettled && unread is not null)
            {
                return new SettingEvaluation(
                    SettingStatus.Blocked($"cannot be read back: {Reasons.Refusal(setting.Write!, unread, observed)}")
                );
            }
        }

        return effort.Writes >= MostWrites
            ? Rejected($"set {MostWrites} times, and it does not stay at {wanted}")
            : new SettingEvaluation(status, new SettingOperation(setting, wanted, SettingOperationKind.Write, retryAt));
    }

    private SettingStatus AfterSetback(Parameter setting, FailedAttempt setback) =>
        setback switch
        {
            { Kind: null, Count: < ReplyInterpreter.Patience } => SettingStatus.Pending("no answer; trying again"),
            { Kind: null } => SettingStatus.Blocked("the device does not answer this command"),
            _ when observed.PowerTransition is { } shift && shift.ExcusesRefusalOf(setting.Name, setback.At) =>
                SettingStatus.Pending(Reasons.Shifting(shift.Meanwhile)),
            _ => SettingStatus.Blocked(Reasons.Refusal(setting.Write!, setback, observed)),
        };

    private SettingOperation Verify(Parameter setting, Value wanted, SettingProgress effort)
    {
        var retryAt = observed.Unreadable.GetValueOrDefault(setting.Name)?.RetryAt ?? default;
        return new SettingOperation(
            setting,
            wanted,
            SettingOperationKind.Verify,
            retryAt > effort.VerifyAt ? retryAt : effort.VerifyAt
        );
    }
}

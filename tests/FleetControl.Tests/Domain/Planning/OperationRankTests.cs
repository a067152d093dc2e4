using FleetControl.Domain;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Tests.Domain.Planning;

/// <summary>The order of writes on a model that accepts everything, so that no acceptability row decides it.</summary>
public sealed class OperationRankTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch;

    [Theory]
    [InlineData("power=on input=dvi freeze=off brightness=high test-pattern=white shutter=open")]
    [InlineData("shutter=closed test-pattern=off brightness=high freeze=on power=off")]
    public void Where_no_row_decides_the_work_is_hidden_from_the_audience(string settingsInOrder)
    {
        var expected = Models.ParseSettings(settingsInOrder).ToList();

        // Listed backwards, as the profile's own order breaks ties.
        var parameters = expected.Select(pair => WriteOnlySetting(pair.Name, pair.Value)).Reverse();
        var profile = new Profile("anything-goes", "none", new Timing(), [.. parameters], []);
        var desired = Models.CreateChangePart(profile, settingsInOrder).ToDesiredState(revision: 1);
        var interpreter = new ReplyInterpreter(profile, desired, Now);

        var observed = ObservedState.Empty;
        foreach (var (name, value) in expected)
        {
            var write = new DeviceRequest.Write(name, Value.Word(value));
            Assert.Equal(write, Planner.Plan(profile, desired, observed, Now).Next?.Request);
            observed = interpreter.ApplyReply(observed, write, DeviceReply.Done);
        }
    }

    private static Parameter WriteOnlySetting(string name, string value) =>
        new(name, new Choices(Value.Word(value)), new WireCommand("", Acceptability.Always), Read: null);
}

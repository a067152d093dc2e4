using FleetControl.Tests.Support;

namespace FleetControl.Tests.Venues.Devices;

public sealed class PasswordInModelCellTests
{
    [Theory]
    [InlineData("s3cret-lamp", "devices.csv:2: The model '***' is not known.")]
    [InlineData("pjlnk", "devices.csv:2: The model 'pjlnk' is not known. Did you mean 'pjlink'?")]
    public void Only_a_misspelt_model_is_quoted_from_a_list_with_passwords(string cell, string start)
    {
        using var folder = new VenueFolder($"id,model,link,password\na,{cell},192.0.2.1,");

        Assert.StartsWith(start, Assert.Single(folder.ReadProblems()));
    }
}

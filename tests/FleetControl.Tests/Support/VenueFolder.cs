using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Host.Rehearsing;
using FleetControl.Venues;

namespace FleetControl.Tests.Support;

/// <summary>A venue folder of a test's own.</summary>
internal sealed class VenueFolder : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public VenueFolder(string devices = "id,model,link\nunit,panasonic-pt-d4000,tcp://127.0.0.1:4001") =>
        WithFile("venue.yaml", "name: Test").WithFile("devices.csv", devices);

    public string Path => _scratch.Path;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public VenueFolder WithFile(string name, string text) => WithFile(name, System.Text.Encoding.UTF8.GetBytes(text));

    public VenueFolder WithFile(string name, byte[] bytes)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], bytes);
        return this;
    }

    /// <summary>Reads the venue, which must have no problems.</summary>
    public Venue ReadVenue()
    {
        var problems = new Problems();
        var venue = VenueReader.Read(Path, problems);
        Assert.Empty(problems.All);
        return venue!;
    }

    /// <summary>Reads the venue, which must be refused.</summary>
    public string[] ReadProblems()
    {
        var problems = new Problems();
        Assert.Null(VenueReader.Read(Path, problems));
        return [.. problems.All.Select(problem => problem.ToString())];
    }

    public void Dispose() => _scratch.Dispose();
}

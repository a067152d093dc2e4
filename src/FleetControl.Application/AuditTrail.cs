using FleetControl.Actors;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Text;

namespace FleetControl.Application;

/// <summary>Puts a change that reaches no device, such as pausing a job, into the same log as those that do.</summary>
internal sealed class AuditTrail(FleetGateway gateway)
{
    public Task NoteAsync(string what, Caller by)
    {
        var request = new ChangeRequest(Wording.Printable(what), Parts: []);
        return gateway.SubmitAsync(request, by with { Key = null });
    }
}

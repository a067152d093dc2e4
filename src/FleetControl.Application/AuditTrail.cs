using FleetControl.Actors;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Text;

namespace FleetControl.Application;

/// <summary>Puts a change that reaches no device, such as pausing a job, into the same log as those that do.</summary>
internal sealed class AuditTrail(FleetGateway gateway)
{
    public Task NoteAsync(string what, Caller by) =>
        gateway.SubmitAsync(new ChangeRequest(Wording.Printable(what), []), by with { Key = null });
}

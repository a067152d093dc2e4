using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Import;

namespace FleetControl.Application.Editing;

/// <summary>Imports a spreadsheet into the running venue.</summary>
internal sealed class DeviceImports(VenueEditor editor)
{
    /// <exception cref="InputException">The spreadsheet cannot be read.</exception>
    public ImportPreview Preview(ImportRequest request)
    {
        var preview = new ImportPlan(editor.Load(), request).Preview;
        if (!preview.Problems.IsEmpty)
        {
            return preview;
        }

        return preview with
        {
            Problems = Check(request).Problems,
        };
    }

    public EditCheck Check(ImportRequest request) => editor.Check(draft => new ImportPlan(draft, request).Apply());

    public Task ImportAsync(ImportRequest request, Caller by) =>
        editor.SaveAsync($"import devices from {Wording.Quote(request.FileName)}", by, draft =>
            new ImportPlan(draft, request).Apply()
        );
}

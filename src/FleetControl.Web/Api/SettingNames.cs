using FleetControl.Domain.Errors;

namespace FleetControl.Web.Api;

/// <summary>The <c>settings</c> parameter: names joined by commas.</summary>
internal static class SettingNames
{
    /// <summary>None if the parameter is absent. That means all, so an empty one is refused.</summary>
    public static string[] Parse(string? settings)
    {
        if (settings is null)
        {
            return [];
        }

        var names = settings.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (names.Length == 0)
        {
            throw new InputException("'settings' is empty. Name some, such as power,input, or leave it out for all.");
        }

        return names;
    }
}

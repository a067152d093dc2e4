namespace FleetControl.Domain.Errors;

/// <summary>The change was not accepted, for a reason that is not the user's input.</summary>
internal sealed class UnavailableException(string message, Exception? cause = null) : Exception(message, cause);

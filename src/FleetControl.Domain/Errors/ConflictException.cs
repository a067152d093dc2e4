namespace FleetControl.Domain.Errors;

/// <summary>The request does not fit what is going on, and nothing was done.</summary>
internal class ConflictException(string message) : Exception(message);

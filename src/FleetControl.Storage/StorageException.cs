namespace FleetControl.Storage;

/// <summary>The storage cannot be used, and the message says what to do about it.</summary>
internal sealed class StorageException(string message, Exception? cause = null) : Exception(message, cause);

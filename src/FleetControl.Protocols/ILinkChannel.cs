namespace FleetControl.Protocols;

/// <summary>A link as a protocol sees it: bytes out and bytes in. The channel keeps the gap and the time-out.</summary>
internal interface ILinkChannel
{
    /// <summary>Waits out the gap after the last reply.</summary>
    /// <returns>The unsolicited bytes that have arrived since that reply.</returns>
    Task<byte[]> WaitForGapAsync();

    /// <returns>True if the link was not open, so that this is a new connection.</returns>
    Task<bool> OpenAsync();

    /// <summary>Sends, and starts the time-out.</summary>
    /// <param name="secretLength">How many leading bytes come from a password, and so are kept out of traces.</param>
    /// <param name="timeout">For the rare command that takes longer than the model's time-out.</param>
    Task SendAsync(byte[] bytes, int secretLength = 0, TimeSpan? timeout = null);

    /// <summary>Starts the time-out without sending.</summary>
    void StartTimeout();

    /// <summary>
    /// The next bytes, or none if <paramref name="quietTimeout"/> passes first. They are valid until the next call.
    /// </summary>
    /// <exception cref="LinkException">The time-out has passed, or the link is closed.</exception>
    Task<ReadOnlyMemory<byte>> ReceiveAsync(TimeSpan? quietTimeout = null);

    Task PauseAsync(TimeSpan time);

    /// <summary>Gives up the connection, so that the next command opens a new one.</summary>
    void Close();
}

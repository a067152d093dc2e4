namespace FleetControl.Protocols;

/// <summary>What one frame means to the exchange that is waiting.</summary>
/// <param name="Reply">Null if the frame is an echo, noise or about something else.</param>
/// <param name="IsCertain">If false, the frame counts only if the link then stays open and falls quiet.</param>
internal readonly record struct FrameVerdict<T>(T? Reply, bool IsCertain)
    where T : class;

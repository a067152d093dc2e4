namespace FleetControl.Simulator.Devices;

/// <summary>Cuts a byte stream into one device family's frames, keeping an unfinished one for the next call.</summary>
internal interface IFrameReader
{
    IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes);
}

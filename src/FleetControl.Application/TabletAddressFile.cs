using System.Net;
using FleetControl.Domain.Errors;
using FleetControl.Venues.Files;

namespace FleetControl.Application;

/// <summary>Remembers where tablets connect. It belongs to this machine, so no backup holds it.</summary>
internal sealed class TabletAddressFile(string path)
{
    /// <returns>Null if tablets are not let in.</returns>
    /// <exception cref="UnavailableException">The file is damaged.</exception>
    public IPEndPoint? Read()
    {
        try
        {
            return File.Exists(path) ? IPEndPoint.Parse(File.ReadAllText(path).Trim()) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or FormatException)
        {
            throw new UnavailableException($"{path} cannot be read: {failure.Message} Choose the address again.");
        }
    }

    /// <exception cref="UnavailableException">The file cannot be written.</exception>
    public void Write(IPEndPoint? address)
    {
        try
        {
            if (address is null)
            {
                File.Delete(path);
                return;
            }

            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            TextFile.Replace(path, $"{address}\n");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UnavailableException($"Nothing was changed, as {path} cannot be written: {failure.Message}");
        }
    }
}

namespace FleetControl.Host.Serving;

/// <summary>Lets systemd, Windows or a terminal start and stop the server.</summary>
internal static class ServiceManagers
{
    public static void AddServiceManagers(this IServiceCollection services)
    {
        services.AddSystemd();
        services.AddWindowsService();
        services.Configure<ConsoleLifetimeOptions>(lifetime => lifetime.SuppressStatusMessages = true);
    }
}

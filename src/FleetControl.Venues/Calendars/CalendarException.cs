namespace FleetControl.Venues.Calendars;

/// <summary>A calendar cannot be had, or cannot be used. The message never holds its address.</summary>
internal sealed class CalendarException(string message) : Exception(message);

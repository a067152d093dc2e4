namespace FleetControl.Domain.Venues;

/// <summary>How the connection to a mail server is encrypted.</summary>
internal enum MailSecurity
{
    /// <summary>TLS where the server offers it; and a password is never sent without.</summary>
    Auto,
    Starttls,
    Tls,
    None,
}

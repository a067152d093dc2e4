using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using FleetControl.Domain.Text;
using MQTTnet;

namespace FleetControl.ShowControl.Mqtt;

/// <summary>Says why a broker cannot be used, and what to do about it.</summary>
internal static class BrokerReasons
{
    public const string Silent = "It does not answer in time. Check its address, and the network.";

    public const string Closed =
        "It closed the connection. If that goes on, check that its port and TLS are as given here, "
        + "and that no other FleetControl uses it with the same prefix.";

    public static string Describe(MqttClientConnectResultCode refusal) =>
        refusal switch
        {
            MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized =>
                "It refuses the login. Check the user and the password.",
            MqttClientConnectResultCode.UnsupportedProtocolVersion =>
                "It does not speak MQTT 5, without which a retained cue looks like a fresh one. Update it.",
            _ => $"It refuses the connection, with the reason {Wording.Word(refusal)}. Look in its log.",
        };

    public static string Describe(SslPolicyErrors errors, X509Chain? chain)
    {
        if (chain?.ChainStatus.Any(status => status.Status == X509ChainStatusFlags.NotTimeValid) == true)
        {
            return "Its certificate has expired, or is not valid yet. Renew it, or correct this server's clock.";
        }

        return errors == SslPolicyErrors.RemoteCertificateNameMismatch
            ? "Its certificate is for another name. Give the broker by the name in its certificate."
            : "Its certificate is not from a trusted authority. Give that authority's certificate ('ca').";
    }

    public static string Describe(Exception failure) =>
        failure switch
        {
            BrokerException => failure.Message,
            OperationCanceledException or SocketException { SocketErrorCode: SocketError.TimedOut } => Silent,
            SocketException { SocketErrorCode: SocketError.ConnectionRefused } =>
                "Nothing listens there. Start the broker, or check its address and port.",
            SocketException
            {
                SocketErrorCode: SocketError.HostNotFound or SocketError.NoData or SocketError.TryAgain
            } => "Its name is not known. Check the spelling, or give its IP address.",
            SocketException { SocketErrorCode: SocketError.HostUnreachable or SocketError.NetworkUnreachable } =>
                "It cannot be reached. Check its address, and the network.",
            AuthenticationException => "TLS could not be set up. Check that this is its port for TLS.",
            { InnerException: { } cause } => Describe(cause),
            _ => Closed,
        };
}

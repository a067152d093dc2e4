using FleetControl.Storage.Postgres;

namespace FleetControl.Tests.Storage;

public sealed class PostgresAddressTests
{
    [Fact]
    public void A_password_without_a_user_is_not_taken_for_the_user_and_printed()
    {
        var address = PostgresAddress.Parse("postgres://:secret@127.0.0.1");

        Assert.DoesNotContain("secret", address.ToString(), StringComparison.Ordinal);
        Assert.Contains("Password=secret", address.PooledConnectionString, StringComparison.Ordinal);
    }
}

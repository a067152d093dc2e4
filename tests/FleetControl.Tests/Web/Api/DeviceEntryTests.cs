using System.Net;
using System.Net.Http.Headers;

namespace FleetControl.Tests.Web.Api;

/// <summary>Editing the device list through the API.</summary>
public sealed class DeviceEntryTests
{
    [Fact]
    public async Task A_device_is_added_changed_and_removed_and_its_password_is_never_read_back()
    {
        await using var venue = new TestVenue()
            .AddDevice("a", Models.PjLink)
            .AddDevice("b", Models.PjLink, password: "hunter2");
        await venue.StartAsync();
        var link = (await venue.GetDeviceAsync("b")).Link;
        var row = $$"""{"model": "pjlink", "link": "{{link}}" """;

        Assert.Equal(HttpStatusCode.NoContent, (await venue.Http.DeleteAsync("api/v1/devices/b")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await venue.Http.DeleteAsync("api/v1/devices/b")).StatusCode);
        var created = await PutAsync(row + """, "password": "hunter2"}""");
        var changed = await PutAsync(row + """, "groups": ["Main Hall", "dome"]}""", created.Headers.ETag);
        var stale = await PutAsync(row + "}", created.Headers.ETag);
        var moved = await PutAsync("""{"model": "pjlink", "link": "127.0.0.2:1"}""");
        var variable = await PutAsync(row + """, "password": "${FLEET_TEST_UNUSED}"}""");
        var misspelt = await PutAsync(row + """, "pasword": "hunter2"}""");
        var read = await venue.Http.GetAsync("api/v1/devices/c/entry");

        Assert.Equal(HttpStatusCode.Created, created.StatusCode);
        Assert.Equal(HttpStatusCode.OK, changed.StatusCode);
        Assert.Equal(HttpStatusCode.PreconditionFailed, stale.StatusCode);
        Assert.All([moved, variable, misspelt], refused => Assert.Equal(HttpStatusCode.BadRequest, refused.StatusCode));
        Assert.Contains("Give the password again", await moved.Content.ReadAsStringAsync(), StringComparison.Ordinal);
        Assert.Equal(changed.Headers.ETag, read.Headers.ETag);
        foreach (var response in new[] { created, changed, stale, moved, misspelt, read })
        {
            Assert.DoesNotContain("hunter2", await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
        }

        await venue.WaitForDeviceAsync("c", device => device.Online && device.Rooms.Contains("Main Hall"));

        Task<HttpResponseMessage> PutAsync(string body, EntityTagHeaderValue? version = null)
        {
            var request = new HttpRequestMessage(HttpMethod.Put, "api/v1/devices/c")
            {
                Content = new StringContent(body),
            };
            if (version is not null)
            {
                request.Headers.IfMatch.Add(version);
            }

            return venue.Http.SendAsync(request);
        }
    }
}

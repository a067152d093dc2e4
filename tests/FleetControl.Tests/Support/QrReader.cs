using Microsoft.Playwright;
using ZXing;

namespace FleetControl.Tests.Support;

/// <summary>Reads a QR code from the pixels of a page, as a camera would.</summary>
internal static class QrReader
{
    private const int Size = 600;

    private const string ToGreyPixels = """
        async ([png, size]) => {
          const bytes = Uint8Array.from(atob(png), letter => letter.charCodeAt(0));
          const canvas = new OffscreenCanvas(size, size).getContext('2d');
          canvas.drawImage(await createImageBitmap(new Blob([bytes])), 0, 0, size, size);
          const green = canvas.getImageData(0, 0, size, size).data.filter((_, index) => index % 4 === 1);
          return btoa(Array.from(green, value => String.fromCharCode(value)).join(''));
        }
        """;

    public static async Task<string> ScanQrCodeAsync(this IPage page)
    {
        var png = await page.Locator(".qr svg").ScreenshotAsync();
        var grey = await page.EvaluateAsync<string>(ToGreyPixels, new object[] { Convert.ToBase64String(png), Size });
        var pixels = Convert.FromBase64String(grey);
        var picture = new RGBLuminanceSource(pixels, Size, Size, RGBLuminanceSource.BitmapFormat.Gray8);
        var reader = new BarcodeReaderGeneric { Options = { TryHarder = true } };
        return Assert.IsType<Result>(reader.Decode(picture)).Text;
    }
}

using System.Text;
using FleetControl.Contracts;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>A response that a browser saves as a CSV file.</summary>
internal static class CsvDownload
{
    public static IResult Create(string csv, string fileName)
    {
        var bytes = Encoding.UTF8.GetBytes(Spreadsheet.ByteOrderMark + csv);
        return Results.File(bytes, Spreadsheet.ContentType, fileName);
    }
}

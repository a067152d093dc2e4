using FleetControl.Web.Access;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

/// <summary>How access tokens are shown.</summary>
internal static class TokenViews
{
    /// <summary>Nothing but the secret, so that a script can take it from the output.</summary>
    public static IRenderable Secret(string secret) => new Rows(Cell(secret));

    public static IRenderable List(List<TokenDto> tokens) => Table(["Name", "Role", "Made"], tokens.Select(TokenRow));

    private static IRenderable[] TokenRow(TokenDto token) =>
        [Cell(token.Name), Cell(token.DescribeRights()), TimeCell(token.CreatedAt)];
}

using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Storage;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Components;
using QRCoder;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>Lists, makes and revokes tokens. A new one is shown once, with a QR code for a tablet.</summary>
public partial class TokensCard
{
    private const string ScenesOnly = "scenes";

    private static readonly (string Value, string Title)[] RightsOptions =
    [
        (ScenesOnly, "Recall some scenes, with large buttons"),
        (nameof(Role.Viewer), "Viewer: look at everything"),
        (nameof(Role.Operator), "Operator: run the room, edit scenes and jobs"),
        (nameof(Role.Admin), "Admin: everything, set-up too"),
    ];

    private readonly HashSet<string> _scenes = [];
    private List<TokenDto> _tokens = [];
    private string? _listProblem;
    private string _name = "";
    private string _rights = ScenesOnly;
    private NewTokenDto? _made;

    /// <summary>The token whose revoking waits to be confirmed.</summary>
    private string? _revoking;

    /// <summary>Null while no tablet can reach the server.</summary>
    [Parameter]
    public string? TabletUrl { get; set; }

    [Inject]
    private TokenOperations Tokens { get; set; } = null!;

    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    [Inject]
    private ConsoleSession Session { get; set; } = null!;

    private bool IsLimited => _rights == ScenesOnly;

    protected override void OnInitialized() => Load();

    private static MarkupString DrawQrCode(NewTokenDto token, string url)
    {
        var link = LoginRoutes.SignInUrl(url, token.Token);
        using var data = QRCodeGenerator.GenerateQrCode(link, QRCodeGenerator.ECCLevel.M);
        using var drawing = new SvgQRCode(data);
        return new MarkupString(drawing.GetGraphic());
    }

    private void Load()
    {
        try
        {
            _tokens = Session.Has(Role.Admin) ? Tokens.List() : [];
            _listProblem = null;
        }
        catch (StorageException failure)
        {
            _listProblem = failure.Message;
        }
    }

    private List<string> FindMissingScenes(TokenDto token) =>
        [.. (token.Scenes ?? []).Where(scene => Queries.Venue.FindScene(scene) is null)];

    private string DescribeRevoking(TokenDto token) =>
        token.Name == Session.Token?.Name ? "This signs you out." : "Whoever uses it is signed out at once.";

    private void Toggle(string scene)
    {
        if (!_scenes.Remove(scene))
        {
            _scenes.Add(scene);
        }
    }

    private void HideSecret() => _made = null;

    private TokenRequest ToRequest()
    {
        if (!IsLimited)
        {
            return new TokenRequest(_name, Enum.Parse<Role>(_rights));
        }

        var ticked = Queries.Venue.Scenes.Select(scene => scene.Name).Where(_scenes.Contains);
        return new TokenRequest(_name, Scenes: [.. ticked]);
    }

    private async Task CreateAsync()
    {
        await Session.ExecuteAsync(
            async caller =>
            {
                _made = await Tokens.CreateAsync(ToRequest(), caller);
                _name = "";
                _scenes.Clear();
            },
            Role.Admin
        );
        Load();
    }

    private async Task RevokeAsync(string name)
    {
        _revoking = null;
        await Session.ExecuteAsync(caller => Tokens.RevokeAsync(name, caller, Session.NeedsToken), Role.Admin);
        Load();
        if (!_tokens.Exists(token => token.Name == _made?.Name))
        {
            HideSecret();
        }
    }
}

using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Domain.Verification;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl verify' holds a device against its profile.</summary>
internal sealed class VerifyCommand(Terminal terminal)
{
    private readonly Argument<string> _device = new("device") { Description = "An id from the device list." };

    private readonly Option<string?> _file = new("--out")
    {
        Description = "Save the conversation, without passwords, network addresses or serial numbers.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _hardware = new("--hardware")
    {
        Description = "State in the saved conversation that this is a real device, and no simulator or emulator.",
    };

    public Command Create()
    {
        var command = new ClientCommand(
            "verify",
            "Ask a device every query of its profile, and report what it understood. Nothing is written."
        )
        {
            _device,
            _file,
            _hardware,
        };
        return command.WithAction(terminal, RunAsync);
    }

    /// <summary>Checked first, as a verification can take minutes.</summary>
    private static void RequireFolderOf(string file)
    {
        var isFileName = !string.IsNullOrWhiteSpace(file) && !Directory.Exists(file);
        if (!isFileName || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(file))))
        {
            throw new InputException(
                $"{Wording.Quote(file)} cannot be written. Give --out a file name in a folder that exists."
            );
        }
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var device = call.Parsed.GetRequiredValue(_device);
        var file = call.Parsed.GetValue(_file);
        if (file is not null)
        {
            RequireFolderOf(file);
        }

        if (terminal.IsLive && !call.WantsJson)
        {
            terminal.WriteLine("Asking each query in turn. On a serial line this takes a minute or more.");
        }

        var hardware = call.Parsed.GetValue(_hardware) ? "true" : null;
        var path = ApiPath.Of($"devices/{device}/verify").WithQuery("hardware", hardware);
        var report = await call.PostAsync<VerificationDto>(path);
        terminal.Report(call.WantsJson, report, VerificationViews.Report);
        if (file is not null)
        {
            await SaveAsync(report.Conversation, file, call);
        }

        return report.Passed ? ExitCode.Success : ExitCode.Failure;
    }

    private async Task SaveAsync(SavedConversation conversation, string file, ClientCall call)
    {
        if (conversation.Queries.IsEmpty)
        {
            terminal.Error.WriteLine($"Nothing was asked, so {file} was not written.");
            return;
        }

        await File.WriteAllTextAsync(file, ConversationFile.Write(conversation), call.Cancellation);
        if (call.WantsJson)
        {
            return;
        }

        terminal.WriteLine($"Wrote the conversation to {file}. Its source is '{Wording.Word(conversation.Source)}'.");
        if (conversation.Source == ConversationSource.Unconfirmed)
        {
            terminal.WriteLine("If this is a real device, say so with --hardware.");
        }
    }
}

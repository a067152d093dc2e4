#Requires -RunAsAdministrator
# Installs FleetControl as a service that starts with Windows, under an account of its own, and restarts if it ends.
param(
    [string] $Program = "$env:ProgramFiles\FleetControl\fleetctl.exe",
    [string] $Venue = "$env:ProgramData\FleetControl",
    [string] $Options = ''
)
$ErrorActionPreference = 'Stop'

function Invoke-Checked([string] $File, [string[]] $Arguments) {
    & $File @Arguments
    if ($LASTEXITCODE -ne 0) { throw "$File failed with exit code $LASTEXITCODE." }
}

$Program = (Resolve-Path $Program).Path
$Venue = (Resolve-Path $Venue).Path.TrimEnd('\')
Invoke-Checked $Program @('check', '--venue', $Venue)

New-Service -Name FleetControl -Description 'Runs the projectors and scalers of this venue.' -StartupType Automatic `
    -BinaryPathName "`"$Program`" serve --venue `"$Venue`" $Options" | Out-Null
Invoke-Checked sc.exe @('config', 'FleetControl', 'obj=', 'NT SERVICE\FleetControl')
# Windows repeats the last action for every later failure. The flag makes a stop with an exit code count as one.
Invoke-Checked sc.exe @('failure', 'FleetControl', 'reset=', '60', 'actions=', 'restart/2000')
Invoke-Checked sc.exe @('failureflag', 'FleetControl', '1')
Invoke-Checked icacls.exe @($Venue, '/grant', 'NT SERVICE\FleetControl:(OI)(CI)M')
# With this mapping on, .NET 10 has crashed under Wine, and nothing shows that Windows itself is safe from that.
Set-ItemProperty HKLM:\SYSTEM\CurrentControlSet\Services\FleetControl -Name Environment -Type MultiString `
    -Value @('DOTNET_EnableWriteXorExecute=0')
# The service says in the event log why it cannot start, and its own account may not register there.
if (-not [Diagnostics.EventLog]::SourceExists('FleetControl')) {
    [Diagnostics.EventLog]::CreateEventSource('FleetControl', 'Application')
}
Start-Service FleetControl
Write-Host 'FleetControl is starting. If its console does not open, see Event Viewer, Windows Logs, Application.'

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
Invoke-Checked sc.exe @('failure', 'FleetControl', 'reset=', '60', 'actions=', 'restart/2000')
Invoke-Checked sc.exe @('failureflag', 'FleetControl', '1')
Invoke-Checked icacls.exe @($Venue, '/grant', 'NT SERVICE\FleetControl:(OI)(CI)M')
Start-Service FleetControl

#!/usr/bin/env bash
# Builds programs that need no .NET installed, into artifacts/dist. Name platforms to build fewer.
set -euo pipefail
cd "$(dirname "$0")/.."
for platform in ${@:-linux-x64 linux-arm64 win-x64}; do
  dotnet publish src/FleetControl.Host --runtime "$platform" --self-contained --output "artifacts/dist/$platform"
done

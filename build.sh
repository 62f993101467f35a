#!/bin/sh
# Runs build.ps1 with PowerShell restored as a local .NET tool. `./build.sh help` lists the commands.
set -eu
cd "$(dirname "$0")"

if ! command -v dotnet >/dev/null; then
    echo "Building GgmNative needs the .NET 10 SDK on the PATH: https://dotnet.microsoft.com/download" >&2
    exit 1
fi

# A minimal Debian has no ICU, which the build can do without, and no certificates, which NuGet cannot.
export DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 DOTNET_NOLOGO=1 POWERSHELL_TELEMETRY_OPTOUT=1
if [ -f /etc/debian_version ] && [ ! -f /etc/ssl/certs/ca-certificates.crt ] && [ "$(id -u)" = 0 ]; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq ca-certificates
fi

restored=$(dotnet tool restore 2>&1) || { echo "$restored" >&2; exit 1; }
exec dotnet pwsh -NoProfile -NonInteractive -File build.ps1 "$@"

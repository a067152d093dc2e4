#!/usr/bin/env bash
# Tries the Windows build under Wine, on loopback: the demo, a recall, the console and the service.
# Usage: smoke-test.sh [FOLDER], where FOLDER is what 'deploy/publish.sh win-x64' built. Needs wine and curl.
set -euo pipefail
program=$(realpath "${1:-$(dirname "$0")/../../artifacts/dist/win-x64}/fleetctl.exe")
url=http://127.0.0.1:${PORT:-5380}
work=$(mktemp -d)
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
unset FLEETCTL_POSTGRES FLEETCTL_SERVER FLEETCTL_TOKEN
cd "$work"

finish() {
  local status=$?
  # This ends only the programs of this WINEPREFIX.
  wineserver --kill || true
  wineserver --wait
  if [ "$status" != 0 ]; then
    tail -n 20 "$work"/*.log
    echo "FAILED"
  fi
  rm -rf "$work"
}
trap finish EXIT

wait_for() {
  local deadline=$((SECONDS + 240))
  until "$@"; do
    [ "$SECONDS" -lt "$deadline" ] || { echo "Never true: $*"; return 1; }
    sleep 1
  done
}
has() { curl --silent --fail --max-time 30 --output page "$url/$1" && grep --quiet "$2" page; }
is_gone() { ! has healthz ok; }
service_shows() {
  wine sc query FleetControl >service.log 2>&1 || true
  grep --quiet --extended-regexp "$1" service.log
}

mkdir "$WINEPREFIX"
wineserver --persistent
wine wineboot --init >wine.log 2>&1
# From here on mscoree is needed; it was off so that Wine does not offer Mono. A crash opens no debugger.
export WINEDLLOVERRIDES=winedbg.exe=d

wine "$program" demo --urls "$url" </dev/null >demo.log 2>&1 &
demo=$!
wait_for grep --quiet 'The venue keeps running' demo.log
has api/v1/venue Europe/Berlin
echo "ok: the demo runs, in Europe/Berlin"

# Some devices of the demo are broken on purpose, so the run does not succeed as a whole.
wine "$program" recall blackout --server "$url" --json >recall.log 2>&1 || [ $? = 1 ]
grep --quiet '"applied"' recall.log
echo "ok: a scene is recalled"

# Often enough for garbage to be collected.
for _ in $(seq 20); do has '' 'blazor'; done
has assets/blazor.web.js Blazor
has assets/console.css '{'
echo "ok: the console's page is served"
kill "$demo"
wait_for is_gone

wine "$program" init hall >init.log 2>&1
sed -i 's/^timezone:.*/timezone: W. Europe Standard Time/' hall/venue.yaml
wine sc create FleetControl binpath= "\"Z:${program//\//\\}\" serve --venue \"Z:$work/hall\" --urls $url" >sc.log 2>&1
# Wine gives a service 10 s to start, too little on a busy machine. It reads the limit, and the environment that
# install-service.ps1 would set, when it starts.
wine reg add 'HKLM\SYSTEM\CurrentControlSet\Control' /v ServicesPipeTimeout /d 120000 /f >>sc.log 2>&1
wine reg add 'HKLM\SYSTEM\CurrentControlSet\Control\Session Manager\Environment' \
  /v DOTNET_EnableWriteXorExecute /d 0 /f >>sc.log 2>&1
wineserver --kill
wineserver --wait
wineserver --persistent
wine sc start FleetControl >>sc.log 2>&1
wait_for has '' blazor
wait_for service_shows RUNNING
wine sc stop FleetControl >>sc.log 2>&1
wait_for service_shows STOPPED
service_shows 'WIN32_EXIT_CODE +: 0 '
echo "ok: the service starts, and stops with no exit code"

rm -r hall
wine sc start FleetControl >>sc.log 2>&1 || true
wait_for service_shows 'WIN32_EXIT_CODE +: 2 '
echo "ok: a service that fails sets its exit code"

#!/bin/sh
# Installs the libraries that gmsh and Open CASCADE need even with no display, and any Debian
# packages named as arguments. Where it may not install them, it prints the command that does.
set -eu
[ "$(uname)" = Linux ] || exit 0

wanted="libgl1 libglu1-mesa libx11-6 libxext6 libxrender1 libxcursor1 libxfixes3 libxft2
libxinerama1 libfontconfig1 libexpat1 libgomp1 $*"

if ! command -v apt-get >/dev/null; then
    echo "No apt here. If gmsh or CadQuery fails to load, install your system's counterparts of:"
    echo "   " $wanted
    exit 0
fi

python=${PYTHON:-python3}
"$python" -c 'import ensurepip' 2>/dev/null || wanted="$wanted $(basename "$python")-venv"

missing=""
for package in $wanted; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

install="apt-get install -y --no-install-recommends$missing"
if [ "$(id -u)" = 0 ]; then
    as_root=""
elif sudo -n true 2>/dev/null; then
    as_root="sudo -n"
else
    echo "Some system libraries are missing. Install them, then try again:" >&2
    echo "    sudo apt-get update && sudo $install" >&2
    exit 1
fi
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive $install -qq

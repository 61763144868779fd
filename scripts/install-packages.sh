#!/bin/sh
# install-packages.sh GROUP...: installs the missing Debian packages of those groups in packages.txt.
set -eu
command -v dpkg-query > /dev/null || exit 0
missing=
for group in "$@"; do
  for package in $(sed -n "s/^$group: //p" "$(dirname "$0")/packages.txt"); do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null)" = installed ] || missing="$missing $package"
  done
done
[ -n "$missing" ] || exit 0
echo "Installing$missing"
[ "$(id -u)" = 0 ] && sudo= || sudo=sudo
$sudo apt-get update -qq
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing > /dev/null

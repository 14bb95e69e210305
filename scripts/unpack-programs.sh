#!/usr/bin/env bash
# Unpacks the web servers and the CrowdSec bouncer that test/programs needs into a folder, on Debian. Nothing is installed,
# since the packages would start services, and CrowdSec's set-up calls home.
set -euo pipefail
home=${1:?Usage: scripts/unpack-programs.sh FOLDER}
servers=(nginx apache2-bin haproxy caddy)

mkdir -p "$home/packages"
cd "$home/packages"
lacking=$(apt-get install --simulate --no-install-recommends "${servers[@]}" | awk '$1 == "Inst" { print $2 }')
printf '%s\n' "${servers[@]}" $lacking crowdsec-custom-bouncer | sort -u | xargs apt-get download -qq
for package in *.deb; do dpkg -x "$package" ..; done

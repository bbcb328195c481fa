#!/bin/bash
# Cross-compiles the kernels for 64-bit ARM, and compares NEON's with the portable ones under
# qemu-user. It ends with status 77 if Debian's g++-aarch64-linux-gnu or qemu-user is missing.
#
#   run.sh [FOLDER-OF-HIGHWAY'S-HEADERS]
set -euo pipefail

root=$(cd -- "$(dirname -- "${BASH_SOURCE[0]}")/../.." && pwd)
compiler=aarch64-linux-gnu-g++
command -v "$compiler" >/dev/null && command -v qemu-aarch64 >/dev/null || exit 77

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
# The host's other headers must stay out of the cross-compiler's sight.
ln -s "${1:-/usr/include}/hwy" "$folder/hwy"
"$compiler" -std=c++23 -O2 -ffp-contract=off -static -I"$root" -isystem "$folder" \
  "$root"/core/modular/lanes/{highway,kernel,portable}.cpp "$root/tests/arm/kernels.cpp" \
  -o "$folder/kernels"
qemu-aarch64 -cpu cortex-a53 "$folder/kernels" neon

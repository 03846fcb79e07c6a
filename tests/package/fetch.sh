#!/usr/bin/env bash
# Builds the project in parent/, which fetches the sources as they now are from a git repository, and checks that
# meetpass leaves that project alone.
#
# usage: fetch.sh BUILD_FOLDER
set -euxo pipefail

here=$(dirname "$(readlink -f "$0")")
checkout=$here/../..
built=$(readlink -f "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$here/snapshot" origin

# Every folder is compiled with the same settings, so one shows whether they suit a parent project.
unset CMAKE_BUILD_TYPE CMAKE_EXPORT_COMPILE_COMMANDS "${!GIT_@}"
export GIT_CONFIG_GLOBAL=/dev/null
mapfile -t reuse < <("$here/reuse-objects" --options "$built" api)
cmake -S "$here/parent" -B build -G Ninja -DREPOSITORY="file://$scratch/origin" -Dyaml-cpp_DIR="$here/yaml-cpp-0.8" \
  "${reuse[@]}"
[[ $(ninja -C build -t commands) != *-lyaml-cpp* ]]
cmake --build build --parallel "$(nproc)"
[[ $(build/meetpass "$checkout/instances/badrud-ardakan-3.yaml") == 4165 ]]
[[ $(build/meetpass no-such-file.yaml) == 'bad input' ]]

[[ $(ctest --test-dir build --show-only) == *'Total Tests: 1' ]]
cmake --install build --prefix installed
[[ $(find installed -type f) == installed/bin/meetpass ]]
[[ $(find build -name 'CPack*' -o -name compile_commands.json) == '' ]]

#!/usr/bin/env bash
# Installs a build into a scratch folder, or unpacks its .deb there, and uses it as an outsider would.
#
# usage: check.sh install|deb BUILD_FOLDER
set -euxo pipefail

here=$(dirname "$(readlink -f "$0")")
build=$(readlink -f "$2")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

if [[ $1 == install ]]; then
  # Moving it shows that no path of the installation is built in.
  cmake --install "$build" --prefix "$scratch/first"
  mv first usr
else
  cpack --config "$build/CPackConfig.cmake" -B made
  depends=$(dpkg-deb --field made/meetpass_*.deb Depends)
  for library in libgecode libyaml-cpp libfmt libicu libcctz libzip libexpat tzdata; do
    [[ $depends == *"$library"* ]]
  done
  dpkg-deb --extract made/meetpass_*.deb .
fi

instance=usr/share/meetpass/instances/badrud-ardakan-3.yaml
usr/bin/meetpass solve "$instance" --output result.json --output day.html >/dev/null
grep -q '"objective": 4165' result.json
grep -q '<script' day.html
usr/bin/meetpass verify "$instance" result.json
diff -r --exclude=__pycache__ "$here/../../models" usr/share/meetpass/models

# One kind meets yaml-cpp as it is installed, and the other by its newer name.
yaml=()
[[ $1 == install ]] || yaml=(-Dyaml-cpp_DIR="$here/yaml-cpp-0.8")
cmake -S "$here/consumer" -B consumer -G Ninja -DCMAKE_PREFIX_PATH="$scratch/usr" "${yaml[@]}"
cmake --build consumer
# A bare name would mean that no target was found, and that the linker was left to guess.
[[ $(ninja -C consumer -t commands) != *-lyaml-cpp* ]]
[[ $(consumer/consumer "$instance") == 4165 ]]

# The program must run on any x86-64, and the headers need nothing but the standard library.
if grep -E -e '-m(arch|avx|sse[34]|bmi|fma)' "$build/compile_commands.json" ||
  grep -rE '#include [<"].*[./]' usr/include | grep -v '#include "meetpass/'; then
  exit 1
fi

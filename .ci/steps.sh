# What run and release share. It is sourced at the top of the checkout.

export PATH="$PATH:/usr/sbin:/sbin"
# Compiling takes most of the time. With one set of flags, each step can use what an
# earlier one has compiled. No step needs debugging information, and vet has a step of its own.
export CGO_ENABLED=0 GOFLAGS="${GOFLAGS:-} -trimpath -vet=off -gcflags=all=-dwarf=false"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
PATH=$PATH:$scratch/tools

# step TITLE COMMAND... runs the command, and prints its time.
step() {
  local title=$1 started=$SECONDS
  shift
  echo "== $title"
  "$@"
  echo "== $title: $((SECONDS - started)) s, and $SECONDS s in all"
}

# install_missing PROGRAM=PACKAGE... installs Debian's package for each program that is not there.
install_missing() {
  local pair missing=() as_root=()
  for pair; do
    command -v "${pair%=*}" >/dev/null || missing+=("${pair#*=}")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# install_tool PACKAGE@VERSION builds a Go program that only tests need, outside go.mod, unless it is there.
install_tool() {
  local path=${1%@*}
  command -v "${path##*/}" >/dev/null || GOBIN=$scratch/tools go install "$1"
}

# build_proved_checker checks the Coq proofs, and makes the tests of the program that they give mandatory.
build_proved_checker() {
  make -s -j2 -C proofs/formal
  export SATCERT_PROVED=$PWD/proofs/formal/satcert-proved PATH=$PWD/proofs/formal:$PATH
}

# cross_build SYSTEM ARCHITECTURE PROGRAM... Optimising would find no more faults.
cross_build() {
  GOOS=$1 GOARCH=$2 go build -gcflags='all=-N -l -dwarf=false' -ldflags='-s -w' -o "$scratch/$1-$2/" "${@:3}"
}

use_corpus() {
  if [[ -z ${SATCERT_CORPUS:-} && -d ../shared/corpus ]]; then
    SATCERT_CORPUS=$(cd ../shared/corpus && pwd)
    export SATCERT_CORPUS
  fi
}

# shellcheck shell=bash
# Set-up shared by scripts/prove, scripts/test and .ci/run. It prints only to standard error, and leaves
# standard input alone, since that may hold the problem.

root=$(cd -- "$(dirname -- "${BASH_SOURCE[0]}")/../.." >/dev/null && pwd -P)
build=$root/build

# Installs what is missing of the packages in the given groups of packages.txt.
install_packages() {
  local group package installed missing=() as_root=()
  # On other systems CMake names what is missing.
  command -v dpkg-query >/dev/null || return 0
  local -a wanted=()
  while read -r group package; do
    if [[ -n $package && " $* " == *" $group "* && " ${wanted[*]} " != *" $package "* ]]; then wanted+=("$package"); fi
  done <"$root/scripts/lib/packages.txt"
  installed=$(dpkg-query -W -f ' ${Package}=${db:Status-Status} ' "${wanted[@]}" 2>/dev/null || true)
  for package in "${wanted[@]}"; do
    [[ $installed == *" $package=installed "* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  echo "Installing ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  # One broken source fails the update, though the packages may be there.
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# One job per core, as far as each can have 1.5 GB.
job_count() {
  local cores by_memory
  cores=$(nproc)
  by_memory=$(awk '/^MemAvailable:/ { print int($2 / 1500000) }' /proc/meminfo)
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((by_memory < 1 ? 1 : by_memory < cores ? by_memory : cores))}"
}

# Configures the build folder, unless it has the given NAME=VALUE settings already.
configure() {
  local setting cache=$build/CMakeCache.txt current=true arguments=()
  # A checkout that was moved or copied still has a cache that points to the old place.
  if [[ -f $cache && ! $(sed -n 's/^CMAKE_HOME_DIRECTORY:INTERNAL=//p' "$cache") -ef $root ]]; then
    rm -rf -- "$cache" "$build/CMakeFiles" "$build/build.ninja" "$build/Makefile"
  fi
  if [[ ! -f $cache ]] && command -v ninja >/dev/null; then arguments+=(-G Ninja); fi
  [[ -f $cache && (-f $build/build.ninja || -f $build/Makefile) ]] || current=false
  for setting in "$@"; do
    arguments+=("-D$setting")
    grep -qsx "${setting%%=*}:[A-Z]*=${setting#*=}" "$cache" || current=false
  done
  $current || cmake -S "$root" -B "$build" "${arguments[@]}"
}

# build_target TARGET [NAME=VALUE]...
# Under a lock, since several runs of scripts/prove may start at once.
build_target() {
  mkdir -p -- "$build" || return
  {
    flock 9 && configure "${@:2}" && cmake --build "$build" --parallel "$(job_count)" --target "$1" |
      sed -u '/^ninja: no work to do/d; /^\[0\/[0-9]*\] Re-checking globbed/d; /Built target/d'
  } 9>"$build/.lock" >&2 </dev/null
}

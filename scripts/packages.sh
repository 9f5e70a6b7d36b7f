# Sourced by the scripts that build or test: the Debian packages that each needs, and how to get them.

installed() { [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]; }

# Left to itself apt takes JACK 1's headers, which cannot stand beside a JACK 2 server.
jack_headers=libjack-jackd2-dev
! installed libjack0 || jack_headers=libjack-dev

build_packages=(
  g++ cmake ninja-build pkgconf
  "$jack_headers" librtaudio-dev librtmidi-dev libsndfile1-dev libconcurrentqueue-dev
  libtomlplusplus-dev libhwy-dev ableton-link-dev libdbus-1-dev libpulse-dev libasound2-dev
  libcli11-dev libimgui-dev libstb-dev libglfw3-dev libgl-dev libgl1-mesa-dri libfontconfig-dev
  fonts-inter fonts-jetbrains-mono
)
# For builds that bring their own libraries. On Linux those still need the desktop's headers.
portable_packages=(
  g++ cmake ninja-build pkgconf git "$jack_headers" libasound2-dev libdbus-1-dev libfontconfig-dev libpulse-dev
  libgl-dev libwayland-dev libxcursor-dev libxi-dev libxinerama-dev libxkbcommon-dev libxrandr-dev
)
windows_packages=(g++-mingw-w64-x86-64-posix cmake ninja-build git)
jack_packages=(jackd2)
wayland_test_packages=()
if [[ $(cat /etc/debian_version 2>/dev/null) != 12* ]]; then
  # Debian 13 has JACK's tools in a package of their own, and a GLFW that speaks Wayland, where a
  # window has no title bar without a plug-in for libdecor.
  jack_packages+=(jack-example-tools)
  installed libdecor-0-plugin-1-gtk || build_packages+=(libdecor-0-plugin-1-cairo)
  wayland_test_packages=(sway)
fi

test_packages=(
  libgtest-dev libgmock-dev libkissfft-dev
  python3 python3-numpy python3-soundfile python3-xlib python3-mido python3-jack-client
  "${jack_packages[@]}" jack-midi-clock pulseaudio pulseaudio-utils xvfb xdotool locales desktop-file-utils
  pipewire pipewire-pulse pipewire-jack wireplumber libasound2-plugins
  fonts-vlgothic x11-xkb-utils dbus-daemon python3-dbus python3-gi "${wayland_test_packages[@]}"
)
sanitizer_packages=(clang-22 libclang-rt-22-dev llvm-22)
bench_packages=(
  csound faust time libgtest-dev libgmock-dev libkissfft-dev
  python3 python3-numpy python3-soundfile python3-xlib python3-jack-client
  "${jack_packages[@]}" pulseaudio pulseaudio-utils xvfb xdotool
)
fresh_packages=(
  debootstrap git python3 python3-numpy python3-soundfile python3-xlib
  pulseaudio pulseaudio-utils xvfb xdotool
)
wine_packages=(wine wine64 gstreamer1.0-plugins-base libgl1-mesa-dri "${fresh_packages[@]:2}")
lint_packages=(git clang-22 clang-format-22 clang-tidy-22)

# Debian 12 has clang-22 only in its security suite, which a bare system does not list. This prints a
# folder of apt's sources with that added, or fails if it is listed already. The system's stay as they are.
sources_with_security() {
  local targets mirror codename folder
  targets=$(apt-get indextargets --format '$(REPO_URI) $(CODENAME)' 'Origin: Debian')
  [[ $targets && $targets != *-security* ]] || return
  read -r mirror codename <<<"$targets"
  folder=$(mktemp -d)
  cp -r /etc/apt/sources.list.d/. "$folder"
  echo "deb ${mirror%/}-security $codename-security main" >"$folder/security.list"
  echo "$folder"
}

# Sets DEBIAN_MIRROR, unless it is set, to the mirror that apt uses.
find_mirror() {
  : "${DEBIAN_MIRROR:=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)}"
  export DEBIAN_MIRROR=${DEBIAN_MIRROR:?Set it to the address of a Debian mirror.}
}

install_missing() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. The build needs these, or their like: $*" >&2
    return
  fi
  local package missing=() sudo=() sources options=()
  for package in "$@"; do
    installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  echo "Installing: ${missing[*]}" >&2
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq >&2 || echo "Going on with the package lists as they are." >&2
  if ! apt-get install --simulate "${missing[@]}" &>/dev/null && sources=$(sources_with_security); then
    echo "Looking in Debian's security suite too." >&2
    options=(-o "Dir::Etc::SourceParts=$sources")
    "${sudo[@]}" apt-get "${options[@]}" update -qq >&2
  fi
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get "${options[@]}" install -y -qq --no-install-recommends --no-remove "${missing[@]}" >&2 </dev/null
}

#!/usr/bin/env bash
# build-image.sh KERNEL FOLDER: builds a reference machine from Debian's Linux 6.12 or 7.3, BusyBox and the kbd tools.
set -euo pipefail
kernel=$1 image=$2 here=$(dirname "$(readlink -f "$0")")

PACKAGES=(qemu-system-x86 busybox-static cpio xz-utils gcc libc6-dev kbd console-setup-linux console-data)
APPLETS=(sh setsid insmod cat echo printf sleep gzip zcat grep head tail md5sum od stty tr sed cut wc sort seq uname ls tty)
TOOLS=(chvt deallocvt dumpkeys fgconsole getkeycodes kbd_mode kbdinfo loadkeys loadunimap mapscrn openvt setfont setleds
  setmetamode setterm setvtrgb showconsolefont showkey tput)
DATA=(/usr/share/{consolefonts,consoletrans,keymaps/i386,keymaps/include} /lib/terminfo/l/linux /usr/lib/locale/C.utf8)

install_packages() {
  if dpkg -s "${PACKAGES[@]}" &>/dev/null && apt-cache show linux-image-6.12-amd64 &>/dev/null; then return; fi
  if [ "$(id -u)" != 0 ]; then
    echo "As root on Debian 12, run: apt-get update && apt-get install ${PACKAGES[*]}" >&2
    exit 1
  fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -qq -y -o DPkg::Lock::Timeout=300 --no-install-recommends "${PACKAGES[@]}"
}

download_6.12() {
  apt-get download -qq "$(apt-cache depends linux-image-6.12-amd64 | awk '/Depends: linux-image/ { print $2; exit }')"
}

# From Debian's backports, with package lists of its own: the system's sources stay as they are.
download_7.3() {
  local mirror binary
  local own=(-o Dir::Etc::sourcelist="$PWD/sources.list" -o Dir::Etc::sourceparts="$PWD/none"
    -o Dir::State::lists="$PWD/lists" -o Dir::Cache="$PWD")
  mkdir -p lists/partial none
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie-backports main" >sources.list
  apt-get "${own[@]}" update -qq
  if ! binary=$(apt-cache "${own[@]}" pkgnames linux-binary-7.3. | grep 'deb13-amd64$' | sort -V | tail -n 1); then
    echo "Debian's trixie-backports does not offer Linux 7.3." >&2
    exit 1
  fi
  apt-get "${own[@]}" download -qq "$binary" "${binary/binary/modules}"
}

unpack_kernel() {
  # A package may hold only one of the two files.
  for package in linux-*.deb; do
    dpkg-deb --fsys-tarfile "$package" | tar -x --wildcards '*/vmlinuz*' '*/input/evdev.ko.xz' 2>/dev/null || true
  done
  cp "$(find . -type f -name 'vmlinuz*' -size +1M)" ../vmlinuz
  xz -dc "$(find . -name evdev.ko.xz)" >../root/evdev.ko
}

fill_root() {
  gcc -O2 -static -o root/init "$here/agent.c"
  cp "$(command -v busybox)" root/bin/
  for applet in "${APPLETS[@]}"; do ln -s busybox "root/bin/$applet"; done
  for tool in "${TOOLS[@]}"; do
    cp "$(command -v "$tool")" root/usr/bin/
    ldd "root/usr/bin/$tool" | grep -o '/[^ ]*' | xargs cp -L --parents -t root
  done
  for path in "${DATA[@]}"; do if [ -e "$path" ]; then cp -rL --parents "$path" root/; fi; done
}

install_packages
mkdir -p "$image"
# The image is moved into place at the end, so that nobody boots half of it.
workshop=$(mktemp -d "$image/build-XXXXXX")
trap 'rm -rf "$workshop"' EXIT
chmod 755 "$workshop"
mkdir -p "$workshop"/root/{bin,dev,proc,sys,tmp,usr/bin} "$workshop/packages"
cd "$workshop/packages"
"download_$kernel"
unpack_kernel
cd ..
fill_root
(cd root && find . | cpio -o -H newc -R 0:0 --quiet) >initrd
mv vmlinuz initrd "$image"

# What the scripts need of Debian's packages.

as_root() {
    if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

# A new machine has no package lists yet, and an old one may have stale ones. Scripts that run side by side take turns.
retry_with_new_lists() {
    {
        flock 9
        "$@" || { as_root apt-get update -qq && "$@"; }
    } 9</etc/apt
}

# Usage: install_for COMMAND PACKAGE [OPTION...]
install_for() {
    command -v "$1" >/dev/null && return
    retry_with_new_lists as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y "${@:2}"
}

# Usage: unpack PACKAGE, which makes a folder of that name in the current one.
unpack() {
    local -r name=$1
    [[ -d $name ]] && return
    retry_with_new_lists apt-get download -qq "$name"
    dpkg -x "$name"_*.deb "$name.partial"
    rm -- "$name"_*.deb
    mv -- "$name.partial" "$name"
}
